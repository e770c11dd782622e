<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mixtura</groupId>
    <artifactId>mixtura-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mixtura-cli</artifactId>
  <description>The mixtura command.</description>

  <properties>
    <module.name>io.mixtura.cli</module.name>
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
      <artifactId>mixtura-selection</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-io</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
