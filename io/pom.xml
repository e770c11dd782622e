<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mixtura</groupId>
    <artifactId>mixtura-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mixtura-io</artifactId>
  <description>Tables in, versioned model JSON in and out.</description>

  <dependencies>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-gaussian</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.mixtura</groupId>
      <artifactId>mixtura-exp-families</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
