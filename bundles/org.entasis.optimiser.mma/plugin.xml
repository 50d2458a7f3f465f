<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.optimiser.optimisers">
    <optimiser id="mma" rank="2" name="Method of moving asymptotes"
        class="org.entasis.optimiser.mma.internal.MovingAsymptotes"/>
  </extension>
</plugin>
