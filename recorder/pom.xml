<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dredge</groupId>
    <artifactId>dredge</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>dredge-recorder</artifactId>
  <description>Runs a program under the Vulkan layer, and gathers what a crash left.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dredge</groupId>
      <artifactId>dredge-dump-format</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
