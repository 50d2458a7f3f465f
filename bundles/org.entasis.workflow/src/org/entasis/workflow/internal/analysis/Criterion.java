package org.entasis.workflow.internal.analysis;

import java.util.Collection;

/** A number about a solved design, which a step may minimise or limit. */
public interface Criterion {
  double value(Response response);

  /** A differentiable stand-in that keeps nearly in proportion to the value. */
  default double smooth(Response response) {
    return value(response);
  }

  /** Of {@link #smooth}, for motions of some boundaries that leave loads and supports in place. */
  Gradient gradient(Response response, Collection<Integer> shapes);
}
