package org.entasis.analysis.peak;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.entasis.geometry.Workers;

/**
 * Solves the submodels around the hot spots of one model. One is too small to keep several threads
 * busy, so a second thread speculatively solves the next. No result depends on that guess.
 */
final class FineSolves implements AutoCloseable {
  private final Function<HotSpot, Optional<Submodel>> solve;
  private final Workers workers;
  private final Map<HotSpot, Supplier<Optional<Submodel>>> expected = new IdentityHashMap<>();
  private volatile boolean isClosed;

  FineSolves(Function<HotSpot, Optional<Submodel>> solve, Workers workers) {
    this.solve = solve;
    this.workers = workers;
  }

  void expect(HotSpot spot) {
    expected.computeIfAbsent(
        spot, key -> workers.meanwhile(() -> isClosed ? Optional.empty() : solve.apply(spot)));
  }

  /** Empty if the box cannot be solved. */
  Optional<Submodel> around(HotSpot spot) {
    Supplier<Optional<Submodel>> begun = expected.remove(spot);
    return begun == null ? solve.apply(spot) : begun.get();
  }

  /** Boxes that no helper has begun are not solved after this. */
  @Override
  public void close() {
    isClosed = true;
  }
}
