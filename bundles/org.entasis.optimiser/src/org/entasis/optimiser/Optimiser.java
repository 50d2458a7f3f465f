package org.entasis.optimiser;

import org.entasis.plugin.Configurable;

/** A gradient-based minimiser, contributed to {@code org.entasis.optimiser.optimisers}. */
public interface Optimiser extends Configurable {
  /** How many constraints it can hold at once. A step with more is refused before the run. */
  default int mostConstraints() {
    return Integer.MAX_VALUE;
  }

  /** Takes steps until the search says to stop, or until no better point can be found. */
  void minimise(Search search);
}
