package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.immersed.CellPoints;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/**
 * What a {@link Transfer} between two lattices misses beside gaps. There a fine node must take its
 * value from the coarse copies on its own side, and not from the coarse lattice's nodes.
 */
final class CopyTransfer {
  private final SplineSpace fine;
  private final SplineSpace coarse;
  private final int[] fineNodes;
  private final int[] coarseNodes;
  private final double[] weights;

  CopyTransfer(Discretisation model, Discretisation.Coarsened coarsened) {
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
        double[] shares = done.get(node) ? new double[0] : shares(node, parent);
        done.set(node);
        for (int n = 0; n < shares.length; n++) {
          int source = coarse.firstNode(parent) + coarse.cellNodes(parent)[n];
          boolean isCopy = node >= fine.latticeNodes();
          if (Math.abs(shares[n]) > Transfer.NOISE && (isCopy || source >= coarse.latticeNodes())) {
            rows.add(node);
            columns.add(source);
            entries.add(shares[n]);
            if (!isCopy) {
              rows.add(node);
              columns.add(coarse.original(source));
              entries.add(-shares[n]);
            }
          }
        }
      }
    }
    fineNodes = rows.build().toArray();
    coarseNodes = columns.build().toArray();
    weights = entries.build().toArray();
  }

  /** A fine node's coefficient in each function of a coarse cell. */
  private double[] shares(int node, int parent) {
    int[] position = fine.nodePosition(node);
    int[] cell = coarse.cellPosition(parent);
    double[][] along = new double[3][];
    Arrays.setAll(along, a -> coarse.axis(a).coefficientsAt(cell[a], fine.axis(a), position[a]));
    double[] shares = new double[coarse.cellNodes().length];
    CellPoints.addProduct(shares, 1, along[0], along[1], along[2]);
    return shares;
  }

  void addRefined(double[] displacement, double[] result) {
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
