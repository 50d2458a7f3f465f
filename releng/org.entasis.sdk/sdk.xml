<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>sdk</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet><directory>${project.build.outputDirectory}</directory><outputDirectory>.</outputDirectory></fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
      <unpackOptions><includes><include>org/**</include><include>assets/**</include><include>schema/**</include></includes></unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
