<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.solver.solvers">
    <solver id="calculix" name="CalculiX, on a body-fitted mesh from gmsh" class="org.example.calculix.CalculixSolver"/>
  </extension>
</plugin>
