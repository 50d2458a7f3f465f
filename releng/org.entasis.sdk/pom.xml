<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>entasis</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.entasis.sdk</artifactId>

  <!-- One jar for a plain Maven project: the API, the libraries behind it, and the conformance tests. -->
  <dependencies>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.geometry</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.plugin</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.subdivision</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.solver</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.optimiser</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.seeder</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.formats</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.criterion</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.locationtech.jts</groupId><artifactId>jts-core</artifactId><version>1.20.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter-api</artifactId><version>5.14.5</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>sdk.xml</descriptor></descriptors>
              <finalName>entasis</finalName>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>javadoc-no-fork</goal></goals>
            <configuration>
              <sourcepath>src/main/java;${root}/bundles/org.entasis.geometry/src;${root}/bundles/org.entasis.plugin/src;${root}/bundles/org.entasis.subdivision/src;${root}/bundles/org.entasis.solver/src;${root}/bundles/org.entasis.optimiser/src;${root}/bundles/org.entasis.seeder/src;${root}/bundles/org.entasis.formats/src;${root}/bundles/org.entasis.criterion/src</sourcepath>
              <doclint>all,-missing</doclint>
              <windowtitle>Entasis API</windowtitle>
              <doctitle>Entasis API</doctitle>
              <bottom>Entasis</bottom>
              <notimestamp>true</notimestamp>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
