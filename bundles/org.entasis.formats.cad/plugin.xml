<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.formats.formats">
    <format id="dxf" rank="1" name="DXF outline" class="org.entasis.formats.cad.internal.DxfFormat"/>
    <format id="svg" rank="1" name="SVG outline" class="org.entasis.formats.cad.internal.SvgFormat"/>
  </extension>
</plugin>
