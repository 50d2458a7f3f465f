<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>tests</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.entasis.cage.tests</artifactId>

  <dependencies>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.testing</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
