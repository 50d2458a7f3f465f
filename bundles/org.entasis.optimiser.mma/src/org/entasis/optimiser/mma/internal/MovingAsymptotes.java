package org.entasis.optimiser.mma.internal;

import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Search;
import org.entasis.optimiser.sequential.SequentialConvexProgramming;

/**
 * The globally convergent method of moving asymptotes (GCMMA; Svanberg, 2002). Each trial costs a
 * finite element solve, so one that lowers the merit function is accepted even if the approximation
 * was not conservative.
 */
public final class MovingAsymptotes implements Optimiser {
  @Override
  public void minimise(Search search) {
    SequentialConvexProgramming.minimise(
        search, start -> new MmaApproximation(start, search.lower(), search.upper()));
  }
}
