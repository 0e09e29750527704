<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.interlace</groupId>
    <artifactId>interlace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>interlace-study</artifactId>
  <description>The paper's method as printed, and its experiment. None of it reaches a vehicle.</description>

  <dependencies>
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-server</artifactId>
    </dependency>
    <!-- For its pages and plots. -->
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-simulator-client</artifactId>
    </dependency>
  </dependencies>
</project>
