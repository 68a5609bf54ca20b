<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>dependent</artifactId>
  <version>1</version>
  <description>A project outside Trigon's build that uses the installed libraries</description>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.trigon</groupId>
      <artifactId>trigon</artifactId>
      <version>${trigon.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.trigon</groupId>
      <artifactId>trigon-convert</artifactId>
      <version>${trigon.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
        </configuration>
        <executions>
          <execution>
            <id>codec</id>
            <configuration>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>example.RoundTrip</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>convert</id>
            <configuration>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>example.Upload</argument>
                <argument>${picture}</argument>
                <argument>target/upload.tri</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
