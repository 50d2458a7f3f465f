package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/** Assembles the {@link SparseApproximateInverse} of any set of a level's nodes. */
final class ScatteredAssembly {
  /** So many element matrices are computed side by side, and then added in order. */
  static final int BATCH = 256;

  private final NearDiagonalEntries entries;
  private final EnrichedInverseRows copies;
  private final Workers workers;

  ScatteredAssembly(SplineSpace space, IntPredicate isUnknown, Workers workers) {
    this.workers = workers;
    entries = new NearDiagonalEntries(space, new double[space.latticeNodes()][]);
    Arrays.setAll(
        entries.rows(), node -> isUnknown.test(node) ? entries.newRow() : NearDiagonalEntries.NONE);
    copies = new EnrichedInverseRows(space, isUnknown, workers);
  }

  void add(ElementMatrix element) {
    entries.add(element, entries::row);
    copies.add(element);
  }

  /** The rows of G, for the matrix divided by a reference stiffness. */
  List<ScatteredRows> factor(double stiffness) {
    return List.of(
        ScatteredRows.ofLattice(entries.space(), entries, stiffness, workers),
        copies.factor(stiffness, workers));
  }
}
