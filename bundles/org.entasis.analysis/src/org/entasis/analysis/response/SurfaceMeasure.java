package org.entasis.analysis.response;

import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;

/**
 * The worst value over a design's surface of a pointwise quantity, such as wall thickness. It
 * judges a manufacturing limit.
 */
public interface SurfaceMeasure {
  /** A little room, so that a limit is met outright. */
  double DEFAULT_AIM = 2e-3;

  double value(Design design);

  double value(SolvedDesign solved);

  /** The fraction by which the value may be past its limit. */
  default double slack() {
    return 0;
  }

  /** The fraction of the limit that a step tries to leave spare. */
  default double aim() {
    return DEFAULT_AIM;
  }
}
