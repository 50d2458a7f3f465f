package org.entasis.shape.penalty;

import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;

/** A term that the optimiser adds to the study's cost, and that depends on shape alone. */
public interface Penalty {
  double value(Design design);

  Gradient gradient(Design design);

  default void enterLevel(int level) {}
}
