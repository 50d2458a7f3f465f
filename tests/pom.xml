<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>entasis</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>tests</artifactId>
  <packaging>pom</packaging>

  <properties>
    <excludedGroups>acceptance</excludedGroups>
    <most.seconds>1800</most.seconds>
    <jvm.options>"@${root}/features/org.entasis.engine/root/bin/java.options" -Xmx3g</jvm.options>
  </properties>

  <modules>
    <module>org.entasis.testing</module>
    <module>org.entasis.geometry.tests</module>
    <module>org.entasis.subdivision.tests</module>
    <module>org.entasis.formats.tests</module>
    <module>org.entasis.solver.tests</module>
    <module>org.entasis.optimiser.tests</module>
    <module>org.entasis.model.tests</module>
    <module>org.entasis.cage.tests</module>
    <module>org.entasis.analysis.tests</module>
    <module>org.entasis.shape.tests</module>
    <module>org.entasis.topology.tests</module>
    <module>org.entasis.workflow.tests</module>
    <module>org.entasis.cli.tests</module>
    <module>org.entasis.ui.tests</module>
    <module>org.entasis.benchmarks</module>
  </modules>

  <dependencies>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration><parameters>true</parameters></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${jvm.options}</argLine>
          <workingDirectory>${project.build.directory}</workingDirectory>
          <systemPropertyVariables><entasis.root>${root}</entasis.root><entasis.archives>${archives}</entasis.archives></systemPropertyVariables>
          <environmentVariables><XDG_CACHE_HOME>${project.build.directory}/cache</XDG_CACHE_HOME></environmentVariables>
          <forkedProcessTimeoutInSeconds>${most.seconds}</forkedProcessTimeoutInSeconds>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>acceptance</id>
      <properties>
        <groups>acceptance</groups>
        <excludedGroups>none</excludedGroups>
        <most.seconds>14400</most.seconds>
      </properties>
    </profile>
  </profiles>
</project>
