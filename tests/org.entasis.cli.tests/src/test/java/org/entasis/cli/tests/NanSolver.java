package org.entasis.cli.tests;

import org.entasis.solver.Deformation;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;

/** A plug-in whose answers are not numbers. */
public final class NanSolver implements Solver, Solution {
  @Override
  public Session open(Settings settings) {
    return problem -> this;
  }

  @Override
  public double compliance() {
    return Double.NaN;
  }

  @Override
  public int unknowns() {
    return 1;
  }

  @Override
  public int iterations() {
    return 1;
  }

  @Override
  public boolean converged() {
    return true;
  }

  @Override
  public Deformation at(double[] point) {
    return new Deformation(point, point);
  }
}
