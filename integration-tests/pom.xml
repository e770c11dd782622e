<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mixtura</groupId>
    <artifactId>mixtura-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mixtura-integration-tests</artifactId>
  <description>Tests that span modules.</description>

  <properties>
    <!-- The other modules test the plain-Java kernels. The vector ones need the optimising
         compiler, which at its usual depth of inlining takes as long as the tests. -->
    <test.jvm.flags>--add-modules jdk.incubator.vector -XX:+UseSerialGC -XX:FreqInlineSize=50 -XX:InlineSmallCode=500</test.jvm.flags>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only so that its classes are there for ArchitectureTest to read. -->
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-spark</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
      <version>0.33.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>0.33.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- For the outside projects, which this same Maven builds. -->
          <systemPropertyVariables>
            <mixtura.version>${project.version}</mixtura.version>
            <mixtura.maven.home>${maven.home}</mixtura.maven.home>
            <mixtura.maven.repository>${settings.localRepository}</mixtura.maven.repository>
            <mixtura.maven.mode>offline=${settings.offline}</mixtura.maven.mode>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
