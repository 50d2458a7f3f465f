<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.solver.solvers">
    <solver id="direct" rank="1" name="Sparse Cholesky factorisation"
        class="org.entasis.solver.direct.internal.DirectSolver"/>
  </extension>
</plugin>
