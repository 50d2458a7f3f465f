<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>windows</id>
  <componentDescriptors><componentDescriptor>common.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>../org.entasis.product/target/products/entasis/win32/win32/x86_64</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>plugins/**</include><include>configuration/**</include></includes>
    </fileSet>
    <fileSet><directory>${carried}/windows</directory><outputDirectory>.</outputDirectory></fileSet>
  </fileSets>
  <files>
    <file><source>windows/entasis.cmd</source><outputDirectory>bin</outputDirectory><lineEnding>crlf</lineEnding></file>
  </files>
</assembly>
