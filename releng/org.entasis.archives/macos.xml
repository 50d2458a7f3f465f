<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>macos</id>
  <componentDescriptors><componentDescriptor>common.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>../org.entasis.product/target/products/entasis/macosx/cocoa/aarch64/Entasis.app/Contents/Eclipse</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>plugins/**</include><include>configuration/**</include></includes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>${root}/features/org.entasis.engine/root/bin/entasis</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
  </files>
</assembly>
