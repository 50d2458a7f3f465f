package org.example.calculix;

import org.entasis.conformance.SolverConformance;
import org.entasis.solver.Solver;

class CalculixTest extends SolverConformance {
  @Override
  protected Solver solver() {
    return new CalculixSolver();
  }

  /**
   * Loads are integrated without regard to the elements' edges, which ripples the stress under
   * them.
   */
  @Override
  protected double tolerance() {
    return 0.02;
  }
}
