<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.interlace</groupId>
    <artifactId>interlace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>interlace-embedded</artifactId>
  <description>A server in virtual time, for the simulator and the test kit. It is no public API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-client-sdk</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-server</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-inprocess</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
