<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.formats.formats">
    <format id="obj" rank="1" name="Wavefront OBJ" class="org.entasis.formats.mesh.internal.ObjFormat"/>
    <format id="stl" rank="1" name="STL, text or binary" class="org.entasis.formats.mesh.internal.StlFormat"/>
    <format id="ply" rank="1" name="PLY, text or binary" class="org.entasis.formats.mesh.internal.PlyFormat"/>
    <format id="off" rank="1" name="OFF" class="org.entasis.formats.mesh.internal.OffFormat"/>
    <format id="3mf" rank="1" name="3MF" class="org.entasis.formats.mesh.internal.ThreeMfFormat"/>
  </extension>
</plugin>
