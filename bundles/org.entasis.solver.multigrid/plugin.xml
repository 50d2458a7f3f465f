<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.solver.solvers">
    <solver id="multigrid" rank="1" name="Multigrid-preconditioned conjugate gradients"
        class="org.entasis.solver.multigrid.internal.MultigridSolver"/>
  </extension>
</plugin>
