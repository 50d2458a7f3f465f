<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.criterion.criteria">
    <criterion id="compliance" rank="1" quantity="compliance" name="Compliance"
        class="org.entasis.criterion.standard.compliance.Compliance"/>
    <criterion id="volume" rank="1" quantity="volume" name="Volume"
        class="org.entasis.criterion.standard.geometry.Volume"/>
    <criterion id="surface" rank="1" name="Surface area"
        class="org.entasis.criterion.standard.geometry.SurfaceArea"/>
    <criterion id="stress" rank="1" quantity="stress" name="Largest von Mises stress"
        class="org.entasis.criterion.standard.peak.LargestStress"/>
    <criterion id="displacement" rank="1" quantity="displacement" name="Largest displacement"
        class="org.entasis.criterion.standard.peak.LargestDisplacement"/>
    <criterion id="frequency" rank="1" quantity="period" name="Lowest natural frequency"
        class="org.entasis.criterion.standard.frequency.LowestFrequency"/>
    <criterion id="buckling" rank="1" name="Buckling factor"
        class="org.entasis.criterion.standard.buckling.BucklingFactor"/>
  </extension>
</plugin>
