package org.entasis.optimiser;

/** A gradient-based minimiser, contributed to {@code org.entasis.optimiser.optimisers}. */
public interface Optimiser {
  /** Takes steps until the search says to stop, or until no better point can be found. */
  void minimise(Search search);
}
