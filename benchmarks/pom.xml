<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mixtura</groupId>
    <artifactId>mixtura-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mixtura-benchmarks</artifactId>
  <description>Kernel benchmarks and side-by-side runs with peers.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-gaussian</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-bernoulli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-student-t</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-kmeans</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-exp-families</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-io</artifactId>
    </dependency>
    <!-- JMH is under the GPL with the Classpath exception; this module is never published. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <overWriteReleases>true</overWriteReleases>
              <silent>true</silent>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
