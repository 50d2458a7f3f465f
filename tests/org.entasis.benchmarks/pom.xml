<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.entasis</groupId>
    <artifactId>tests</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.entasis.benchmarks</artifactId>

  <dependencies>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.testing</artifactId><version>${project.version}</version></dependency>
    <!-- They run the built product. -->
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.archives</artifactId><version>${project.version}</version><type>pom</type><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>benchmarks</id>
      <activation><property><name>benchmarks</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.1</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <arguments>
                    <argument>-Xmx5g</argument>
                    <argument>--add-modules=jdk.incubator.vector</argument>
                    <argument>-XX:+UseParallelGC</argument>
                    <argument>-Dentasis.root=${root}</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>org.entasis.benchmarks.Benchmarks</argument>
                    <argument>${benchmarks}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
