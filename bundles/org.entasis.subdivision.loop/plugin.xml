<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.subdivision.schemes">
    <scheme id="loop" rank="1" name="Loop, for closed cages of triangles" class="org.entasis.subdivision.loop.internal.LoopScheme"/>
  </extension>
</plugin>
