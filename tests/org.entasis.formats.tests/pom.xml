<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>tests</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.entasis.formats.tests</artifactId>

  <dependencies>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.testing</artifactId><version>${project.version}</version></dependency>
    <!-- An independent renderer of SVG. -->
    <dependency><groupId>org.apache.xmlgraphics</groupId><artifactId>batik-transcoder</artifactId><version>1.19</version><scope>test</scope>
      <exclusions><exclusion><groupId>xml-apis</groupId><artifactId>xml-apis</artifactId></exclusion></exclusions></dependency>
  </dependencies>
</project>
