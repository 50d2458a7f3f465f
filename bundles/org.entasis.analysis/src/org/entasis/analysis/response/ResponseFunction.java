package org.entasis.analysis.response;

import java.util.Collection;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Gradient;

/**
 * A scalar response of a solved design, with its shape gradient. A step uses it as its objective or
 * in a constraint.
 */
public interface ResponseFunction {
  double value(SolvedDesign solved);

  /** What the optimiser sees. See {@link Criterion#smoothValue}. */
  double smooth(SolvedDesign solved);

  /** The gradient of {@link #smooth} by some boundaries' points. Loads and supports stay put. */
  Gradient gradient(SolvedDesign solved, Collection<Integer> moving);

  /** The fraction by which the gradient may differ from a central difference. */
  double derivativeTolerance();
}
