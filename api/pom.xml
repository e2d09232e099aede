<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.driftline</groupId>
    <artifactId>driftline-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>driftline-api</artifactId>
  <description>The Java API that needs no Flink: events, settings, the per-key model and exported models.</description>

  <dependencies>
    <dependency>
      <groupId>io.driftline</groupId>
      <artifactId>driftline-config</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
