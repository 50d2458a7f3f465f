package org.entasis.solver;

import java.util.List;
import java.util.Optional;

/** A solved problem. It stays valid after later solves, and any number of threads may read it. */
public interface Solution {
  /** The work of the loads and the heat, less that of the reactions, per unit thickness in 2D. */
  double compliance();

  int unknowns();

  /** How many iterations the linear solver took. */
  int iterations();

  /** Whether the residual reached the tolerance. */
  boolean converged();

  /** The fields at a point in the body or on its surface. Just outside, they are extrapolated. */
  Deformation at(double[] point);

  /** The total force of the supports on the body, per unit thickness in 2D, if it is known. */
  default Optional<double[]> reaction() {
    return Optional.empty();
  }

  /**
   * What each of the problem's restraints puts on the body, in their order and per unit thickness
   * in 2D. Empty if that is not known.
   */
  default List<Resultant> reactions() {
    return List.of();
  }
}
