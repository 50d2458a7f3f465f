<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.subdivision.schemes">
    <scheme id="catmull-clark" rank="1" name="Catmull-Clark surfaces"
        class="org.entasis.subdivision.catmullclark.internal.CatmullClarkScheme"/>
  </extension>
</plugin>
