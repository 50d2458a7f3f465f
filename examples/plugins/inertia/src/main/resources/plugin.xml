<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.criterion.criteria">
    <criterion id="inertia" name="Moment of inertia about an axis" class="org.example.inertia.MomentOfInertia"/>
  </extension>
</plugin>
