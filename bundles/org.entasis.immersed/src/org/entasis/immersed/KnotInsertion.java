package org.entasis.immersed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/**
 * The two-scale relation between a level and the refined one within it: the sparse matrix P that
 * gives each active fine coefficient from the coarse ones, on its own side of any gap.
 */
public final class KnotInsertion {
  /** A smaller weight is rounding error. */
  private static final double NOISE = 1e-13;

  private final SplineSpace fine;
  private final SplineSpace coarse;

  /** Row i has the entries from starts[i] up to starts[i + 1]. An inactive node's has none. */
  private final int[] starts;

  private final int[] parents;
  private final double[] weights;

  private record Row(int[] parents, double[] weights) {}

  KnotInsertion(CutCells coarseCells, CutCells fineCells, Workers workers) {
    fine = fineCells.space();
    coarse = coarseCells.space();
    int[] fullest = new int[fine.nodeCount()];
    Arrays.fill(fullest, -1);
    int[] parentPieces = new int[fineCells.count()];
    int[] active = fineCells.activeCells();
    workers.forEach(
        active.length,
        1024,
        i -> parentPieces[active[i]] = parentOf(active[i], fineCells, coarseCells));
    for (int piece : active) {
      int first = fine.firstNode(piece);
      for (int offset : fine.cellNodes(piece)) {
        int known = fullest[first + offset];
        if (known < 0 || fineCells.volumeFraction(piece) > fineCells.volumeFraction(known)) {
          fullest[first + offset] = piece;
        }
      }
    }
    Row[] rows = new Row[fullest.length];
    Row empty = new Row(new int[0], new double[0]);
    workers.forEach(
        rows.length,
        1024,
        node -> rows[node] = fullest[node] < 0 ? empty : row(node, parentPieces[fullest[node]]));
    starts = new int[rows.length + 1];
    for (int node = 0; node < rows.length; node++) {
      starts[node + 1] = starts[node] + rows[node].parents.length;
    }
    parents = new int[starts[rows.length]];
    weights = new double[parents.length];
    for (int node = 0; node < rows.length; node++) {
      System.arraycopy(rows[node].parents, 0, parents, starts[node], rows[node].parents.length);
      System.arraycopy(rows[node].weights, 0, weights, starts[node], rows[node].parents.length);
    }
  }

  private int parentOf(int piece, CutCells fineCells, CutCells coarseCells) {
    int[] at = fine.cellPosition(piece);
    int cell = coarse.cells().numberOf(at[0] / 2, at[1] / 2, at[2] / 2);
    if (!coarse.graph().isSplit(cell)) {
      return cell;
    }
    double[] centroid = fineCells.centroid(piece);
    return coarseCells.nearestPiece(
        coarse.piecesOf(cell),
        IntStream.range(0, fine.dimension())
            .mapToDouble(a -> (at[a] % 2 + centroid[a]) / 2)
            .toArray());
  }

  private Row row(int node, int parentPiece) {
    double[] all = coarse.insertionWeights(parentPiece, fine, node);
    int[] offsets = coarse.cellNodes(parentPiece);
    int[] sources = new int[all.length];
    int used = 0;
    for (int n = 0; n < all.length; n++) {
      if (Math.abs(all[n]) > NOISE) {
        sources[used] = coarse.firstNode(parentPiece) + offsets[n];
        all[used++] = all[n];
      }
    }
    return new Row(Arrays.copyOf(sources, used), Arrays.copyOf(all, used));
  }

  /** The active fine nodes whose parents all pass a test. */
  BitSet withOnly(IntPredicate parent) {
    BitSet nodes = new BitSet();
    for (int node = 0; node < fine.nodeCount(); node++) {
      boolean passes = starts[node] < starts[node + 1];
      for (int at = starts[node]; passes && at < starts[node + 1]; at++) {
        passes = parent.test(parents[at]);
      }
      nodes.set(node, passes);
    }
    return nodes;
  }

  /** A fine coefficient as a weighted sum of coarse ones. */
  public BasisExtension.Extrapolation rowOf(int node) {
    return new BasisExtension.Extrapolation(
        node,
        Arrays.copyOfRange(parents, starts[node], starts[node + 1]),
        Arrays.copyOfRange(weights, starts[node], starts[node + 1]));
  }

  /** Adds P times a coarse field to a fine one. */
  public void addProlonged(double[] field, double[] result, Workers workers) {
    workers.forEach(
        fine.dimension(),
        c -> {
          for (int node = 0; node < fine.nodeCount(); node++) {
            result[fine.index(c, node)] += prolonged(field, c, node);
          }
        });
  }

  /** Adds Pᵀ times fine forces to coarse ones. */
  public void addRestricted(double[] force, double[] result, Workers workers) {
    workers.forEach(
        fine.dimension(),
        c -> {
          for (int node = 0; node < fine.nodeCount(); node++) {
            restrict(force[fine.index(c, node)], c, node, result);
          }
        });
  }

  public double prolonged(double[] field, int component, int node) {
    int base = coarse.index(component, 0);
    double sum = 0;
    for (int at = starts[node]; at < starts[node + 1]; at++) {
      sum += weights[at] * field[base + parents[at]];
    }
    return sum;
  }

  public void restrict(double force, int component, int node, double[] result) {
    int base = coarse.index(component, 0);
    for (int at = starts[node]; at < starts[node + 1]; at++) {
      result[base + parents[at]] += weights[at] * force;
    }
  }
}
