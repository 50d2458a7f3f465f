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

  /**
   * The value that a result is judged by. It may take fine solves around a peak, which the value
   * does not.
   */
  default double settled(SolvedDesign solved) {
    return value(solved);
  }

  /**
   * This response, with more weight on the places where a design's settled value has turned out
   * higher.
   */
  default ResponseFunction withCorrections(SolvedDesign solved) {
    return this;
  }

  /** What the optimiser sees. See {@link Criterion#smoothValue}. */
  double smooth(SolvedDesign solved);

  /** The gradient of {@link #smooth} by some boundaries' points. Loads and supports stay put. */
  Gradient gradient(SolvedDesign solved, Collection<Integer> moving);

  /** The fraction by which the gradient may differ from a central difference. */
  double derivativeTolerance();
}
