package org.entasis.cli.tests;

import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Search;

/** A plug-in that fails. */
public final class ThrowingOptimiser implements Optimiser {
  @Override
  public void minimise(Search search) {
    throw new ArithmeticException("out of ideas");
  }
}
