<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.samw</groupId>
    <artifactId>samw-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>samw-app</artifactId>
  <description>The commands, as functions from a request to a result.</description>

  <properties>
    <module.name>dev.samw.app</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.samw</groupId>
      <artifactId>samw-report</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
