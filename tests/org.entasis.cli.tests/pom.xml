<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>tests</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.entasis.cli.tests</artifactId>

  <properties>
    <!-- This is the longest module, and would be left running alone on one core. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.testing</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.sdk</artifactId><version>${project.version}</version></dependency>
    <!-- They run the built product. -->
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.archives</artifactId><version>${project.version}</version><type>pom</type><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
  </dependencies>
</project>
