<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>${root}</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>README.md</include><include>CHANGELOG.md</include><include>docs/**</include><include>examples/**</include></includes>
      <excludes><exclude>**/target/**</exclude></excludes>
    </fileSet>
    <fileSet><directory>licences</directory><outputDirectory>licences</outputDirectory></fileSet>
    <fileSet><directory>root</directory><outputDirectory>.</outputDirectory></fileSet>
    <fileSet><directory>../org.entasis.sdk/target/reports/apidocs</directory><outputDirectory>sdk/javadoc</outputDirectory></fileSet>
  </fileSets>
  <files>
    <file><source>${root}/features/org.entasis.engine/root/bin/java.options</source><outputDirectory>bin</outputDirectory></file>
    <file><source>../baselines/api.txt</source><outputDirectory>sdk</outputDirectory></file>
    <file><source>../org.entasis.sdk/target/entasis-sdk.jar</source><outputDirectory>sdk</outputDirectory></file>
  </files>
</component>
