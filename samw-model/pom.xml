<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.samw</groupId>
    <artifactId>samw-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>samw-model</artifactId>
  <description>Reads a model file and compiles it to a simulator.</description>

  <properties>
    <module.name>dev.samw.model</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.samw</groupId>
      <artifactId>samw-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.samw</groupId>
      <artifactId>samw-table</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
