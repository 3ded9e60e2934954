<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.savetick</groupId>
    <artifactId>savetick-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>savetick-simulator</artifactId>
  <description>The deterministic simulator and the test kit.</description>

  <properties>
    <module.name>dev.savetick.simulator</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.savetick</groupId>
      <artifactId>savetick-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
