<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.formats.formats">
    <format id="step" rank="1" name="STEP" class="org.entasis.formats.step.internal.StepFormat"/>
    <format id="stp" rank="1" name="STEP" class="org.entasis.formats.step.internal.StepFormat"/>
  </extension>
</plugin>
