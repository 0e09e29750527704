<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.interlace</groupId>
    <artifactId>interlace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>interlace-testkit</artifactId>
  <description>An in-process server with a manual clock, for integrators' tests.</description>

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
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>public-api</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
