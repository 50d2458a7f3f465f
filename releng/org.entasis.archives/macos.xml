<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>macos</id>
  <baseDirectory>entasis-0.1.0-macos-aarch64/Entasis.app/Contents</baseDirectory>
  <componentDescriptors><componentDescriptor>common.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>../org.entasis.product/target/products/entasis/macosx/cocoa/aarch64/Eclipse.app/Contents/Eclipse</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>plugins/**</include><include>configuration/**</include></includes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>${root}/features/org.entasis.engine/root/bin/entasis</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
    <file><source>macos/Entasis</source><outputDirectory>MacOS</outputDirectory><fileMode>0755</fileMode></file>
    <file><source>macos/Info.plist</source><outputDirectory>.</outputDirectory></file>
  </files>
</assembly>
