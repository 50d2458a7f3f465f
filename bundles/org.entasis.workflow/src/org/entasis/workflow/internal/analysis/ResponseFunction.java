package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import org.entasis.cage.design.Gradient;

/** A number about a solved design, which a step may minimise or limit. */
public interface ResponseFunction {
  double value(SolvedDesign response);

  /** A differentiable stand-in that keeps nearly in proportion to the value. */
  default double smooth(SolvedDesign response) {
    return value(response);
  }

  /** Of {@link #smooth}, for motions of some boundaries that leave loads and supports in place. */
  Gradient gradient(SolvedDesign response, Collection<Integer> shapes);
}
