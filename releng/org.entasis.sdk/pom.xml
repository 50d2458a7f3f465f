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
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.algebra</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.plugin</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.subdivision</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.solver</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.optimiser</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.seeder</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.formats</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.criterion</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.model</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.model.edit</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.entasis</groupId><artifactId>org.entasis.ui</artifactId><version>${project.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.common</artifactId><version>2.46.0</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.ecore</artifactId><version>2.43.0</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.edit</artifactId><version>2.23.0</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>commons-io</groupId><artifactId>commons-io</artifactId><version>2.21.0</version><scope>provided</scope></dependency>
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
              <!-- A compiler finds the platform in the installation, so the SDK need not hold it a second time. -->
              <archive><manifestEntries><Class-Path>../plugins/org.eclipse.core.commands_3.12.500.v20251103-0733.jar ../plugins/org.eclipse.core.expressions_3.9.500.v20250608-0434.jar ../plugins/org.eclipse.core.jobs_3.15.700.v20250725-1147.jar ../plugins/org.eclipse.core.runtime_3.34.100.v20251111-1421.jar ../plugins/org.eclipse.equinox.common_3.20.300.v20251111-0312.jar ../plugins/org.eclipse.equinox.registry_3.12.600.v20250906-0651.jar ../plugins/org.eclipse.jface_3.38.100.v20251108-1551.jar ../plugins/org.eclipse.osgi_3.24.0.v20251126-0427.jar ../plugins/org.eclipse.ui.workbench_3.137.0.v20251114-0005.jar ../plugins/org.eclipse.emf.common_2.46.0.v20260704-1256.jar ../plugins/org.eclipse.emf.ecore_2.43.0.v20260704-1256.jar ../plugins/org.eclipse.emf.ecore.change_2.18.0.v20260704-1256.jar ../plugins/org.eclipse.emf.ecore.xmi_2.41.0.v20260704-1256.jar ../plugins/org.eclipse.emf.edit_2.23.0.v20250330-0741.jar ../plugins/org.eclipse.swt.gtk.linux.x86_64_3.132.0.v20251124-0642.jar ../plugins/org.eclipse.swt.win32.win32.x86_64_3.132.0.v20251124-0642.jar ../plugins/org.eclipse.swt.cocoa.macosx.aarch64_3.132.0.v20251124-0642.jar</Class-Path></manifestEntries></archive>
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
              <sourcepath>src/main/java;${root}/bundles/org.entasis.geometry/src;${root}/bundles/org.entasis.plugin/src;${root}/bundles/org.entasis.subdivision/src;${root}/bundles/org.entasis.solver/src;${root}/bundles/org.entasis.optimiser/src;${root}/bundles/org.entasis.seeder/src;${root}/bundles/org.entasis.formats/src;${root}/bundles/org.entasis.criterion/src;${root}/bundles/org.entasis.model/src;${root}/bundles/org.entasis.model/src-gen;${root}/bundles/org.entasis.model.edit/src;${root}/bundles/org.entasis.ui/src</sourcepath>
              <excludePackageNames>org.entasis.formats.*,org.entasis.algebra,org.entasis.subdivision.*,org.entasis.optimiser.*,org.entasis.geometry.*,org.entasis.model.check,org.entasis.model.yaml,org.entasis.model.study.*,org.entasis.model.edit.*,org.entasis.ui.*</excludePackageNames>
              <additionalOptions>-tag model:X -tag generated:X -tag ordered:X -Xdoclint/package:-org.entasis.model.study</additionalOptions>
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
