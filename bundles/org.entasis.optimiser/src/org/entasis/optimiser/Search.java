package org.entasis.optimiser;

import org.entasis.plugin.Options;
import org.jspecify.annotations.Nullable;

/**
 * A bounded problem with inequality constraints. The variables are scaled so that a change of 1 is
 * the largest sensible step. The caller decides when it has converged.
 */
public interface Search {
  /** Where to begin. It may break constraints, but it is within the bounds. */
  Sample start();

  /** The optimiser's own keys under {@code optimiser-options}. */
  Options options();

  double[] lower();

  double[] upper();

  /** Evaluates a point within the bounds. Null means that it is unusable: try a shorter step. */
  @Nullable Sample evaluate(double[] point);

  /** Makes the last evaluated point the new iterate. False means stop. */
  boolean accept(Sample sample);
}
