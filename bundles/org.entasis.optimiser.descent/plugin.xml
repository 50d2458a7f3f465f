<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.optimiser.optimisers">
    <optimiser id="steepest-descent" rank="1" name="Steepest descent"
        class="org.entasis.optimiser.descent.internal.SteepestDescent"/>
  </extension>
</plugin>
