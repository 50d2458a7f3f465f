<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:entasis:study:1" class="org.entasis.model.study.StudyPackage" genModel="model/study.genmodel"/>
  </extension>
  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="entasis" class="org.entasis.model.yaml.StudyResourceFactory"/>
  </extension>
</plugin>
