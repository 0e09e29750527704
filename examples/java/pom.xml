<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.interlace.example</groupId>
  <artifactId>vehicle</artifactId>
  <version>1</version>
  <description>A car that drives on the Interlace SDK.</description>

  <properties>
    <interlace.version>0.1.0-SNAPSHOT</interlace.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-client-sdk</artifactId>
      <version>${interlace.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.interlace</groupId>
      <artifactId>interlace-testkit</artifactId>
      <version>${interlace.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>dev.interlace.example.Drive</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
