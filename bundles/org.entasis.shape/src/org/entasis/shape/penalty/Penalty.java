package org.entasis.shape.penalty;

import java.util.List;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;

/** A term that the optimiser adds to the study's cost, and that depends on shape alone. */
public interface Penalty {
  double value(Design design);

  Gradient gradient(Design design);

  default void enterLevel(int level) {}

  /** Whether a design must not even be tried. */
  default boolean forbids(Design design) {
    return false;
  }

  /** The sum of some penalties, times a weight. */
  static Penalty sum(double weight, List<? extends Penalty> terms) {
    return new Penalty() {
      @Override
      public double value(Design design) {
        return weight * terms.stream().mapToDouble(term -> term.value(design)).sum();
      }

      @Override
      public Gradient gradient(Design design) {
        Gradient gradient = new Gradient(design);
        for (Penalty term : terms) {
          gradient = gradient.plus(weight, term.gradient(design));
        }
        return gradient;
      }

      @Override
      public void enterLevel(int level) {
        terms.forEach(term -> term.enterLevel(level));
      }

      @Override
      public boolean forbids(Design design) {
        return terms.stream().anyMatch(term -> term.forbids(design));
      }
    };
  }
}
