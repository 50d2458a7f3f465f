package org.entasis.solver.multigrid.internal;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/**
 * The sparse correction to a {@link GridTransfer} for enriched nodes. Beside a gap, a fine node
 * must be interpolated from the coarse copies on its own side, instead of from the coarse lattice
 * nodes.
 */
final class EnrichedTransfer {
  private final SplineSpace fine;
  private final SplineSpace coarse;
  private final int[] fineNodes;
  private final int[] coarseNodes;
  private final double[] weights;

  EnrichedTransfer(Discretisation model, Discretisation.Coarsened coarsened) {
    fine = model.space();
    coarse = coarsened.model().space();
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    BitSet done = new BitSet();
    boolean hasCopies =
        fine.nodeCount() + coarse.nodeCount() > fine.latticeNodes() + coarse.latticeNodes();
    for (int cell = 0; hasCopies && cell < model.cells().count(); cell++) {
      int parent = model.cells().isActive(cell) ? coarsened.parents().applyAsInt(cell) : -1;
      for (int offset :
          parent >= 0 && (fine.usesCopies(cell) || coarse.usesCopies(parent))
              ? fine.cellNodes(cell)
              : new int[0]) {
        int node = fine.firstNode(cell) + offset;
        double[] insertionWeights =
            done.get(node) ? new double[0] : coarse.insertionWeights(parent, fine, node);
        done.set(node);
        for (int n = 0; n < insertionWeights.length; n++) {
          int source = coarse.firstNode(parent) + coarse.cellNodes(parent)[n];
          boolean isCopy = node >= fine.latticeNodes();
          if (Math.abs(insertionWeights[n]) > GridTransfer.NOISE
              && (isCopy || source >= coarse.latticeNodes())) {
            rows.add(node);
            columns.add(source);
            entries.add(insertionWeights[n]);
            if (!isCopy) {
              rows.add(node);
              columns.add(coarse.original(source));
              entries.add(-insertionWeights[n]);
            }
          }
        }
      }
    }
    fineNodes = rows.build().toArray();
    coarseNodes = columns.build().toArray();
    weights = entries.build().toArray();
  }

  void addProlonged(double[] displacement, double[] result) {
    add(coarse, coarseNodes, displacement, fine, fineNodes, result);
  }

  void addRestricted(double[] force, double[] result) {
    add(fine, fineNodes, force, coarse, coarseNodes, result);
  }

  private void add(
      SplineSpace from,
      int[] sources,
      double[] vector,
      SplineSpace to,
      int[] targets,
      double[] result) {
    for (int c = 0; c < to.dimension(); c++) {
      int source = from.index(c, 0);
      int target = to.index(c, 0);
      for (int i = 0; i < weights.length; i++) {
        result[target + targets[i]] += weights[i] * vector[source + sources[i]];
      }
    }
  }
}
