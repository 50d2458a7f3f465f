package org.example.calculix;

import org.entasis.conformance.SolverConformance;
import org.entasis.solver.Solver;

class CalculixTest extends SolverConformance {
  @Override
  protected Solver solver() {
    return new CalculixSolver();
  }
}
