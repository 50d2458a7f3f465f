<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>linux</id>
  <componentDescriptors><componentDescriptor>common.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>../org.entasis.product/target/products/entasis/linux/gtk/x86_64</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>plugins/**</include><include>configuration/**</include></includes>
    </fileSet>
    <fileSet><directory>${carried}/linux</directory><outputDirectory>.</outputDirectory></fileSet>
  </fileSets>
  <files>
    <file><source>${root}/features/org.entasis.engine/root/bin/entasis</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
  </files>
</assembly>
