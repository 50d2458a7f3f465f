<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.criterion.criteria">
    <local-criterion id="min-thickness" name="Least wall thickness"
        class="org.entasis.criterion.manufacture.MinThickness"/>
    <local-criterion id="max-thickness" name="Thickest section"
        class="org.entasis.criterion.manufacture.MaxThickness"/>
    <local-criterion id="draw" name="Draft and undercuts"
        class="org.entasis.criterion.manufacture.Draw"/>
    <local-criterion id="overhang" name="Overhangs"
        class="org.entasis.criterion.manufacture.Overhang"/>
    <local-criterion id="tips" name="Tips in mid-air"
        class="org.entasis.criterion.manufacture.NoTips"/>
    <local-criterion id="extrude" name="Extrusion"
        class="org.entasis.criterion.manufacture.Extrusion"/>
  </extension>
</plugin>
