package org.entasis.analysis.solve;

import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/** The solver that has been picked for a grid. */
public interface Solvers {
  String id();

  boolean has(Solver.Ability ability);

  /** Whether the study states a tolerance, which then holds for every solve. */
  boolean statesTolerance();

  /** A session whose tolerance is the study's, or the given one if that is looser. */
  Solver.Session open(double leastTolerance);

  /**
   * The solver for the grid with some further cells from refinement. It is this very one unless
   * another is quicker then, and null if they do not fit in memory.
   */
  @Nullable Solvers refinedBy(double cells);
}
