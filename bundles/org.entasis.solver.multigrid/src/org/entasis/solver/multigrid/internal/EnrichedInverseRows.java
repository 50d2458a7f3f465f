package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/**
 * The rows of the {@link SparseApproximateInverse} G for enriched nodes, which are copies of
 * B-splines beside gaps and have no regular stencil. They are ordered after all lattice nodes. A
 * row's pattern is the copy itself, and the earlier inner nodes one step away that share a piece of
 * material with it.
 */
final class EnrichedInverseRows {
  private final SplineSpace space;
  private final int dimension;

  /** The sparsity pattern of each row, in ascending order, so ending with the copy itself. */
  private final List<int[]> patterns;

  /** The entries of the stiffness matrix among those nodes, by the later node of each pair. */
  private final Map<Integer, Couplings> couplings = new HashMap<>();

  private final BitSet coupled = new BitSet();

  /** One node's matrix entries with earlier nodes, in an open-addressing hash table. */
  private static final class Couplings {
    private int[] nodes = new int[128];
    private double[] entries = new double[3 * 128];
    private int count;

    /** The offset of a node's three entries, present or not. The keys are node numbers plus one. */
    int offsetOf(int node) {
      int slot = node * 0x9E3779B9 >>> Integer.numberOfLeadingZeros(nodes.length - 1);
      while (nodes[slot] != 0 && nodes[slot] != node + 1) {
        slot = slot + 1 & nodes.length - 1;
      }
      return 3 * slot;
    }

    int insert(int node) {
      if (4 * count > 3 * nodes.length) {
        grow();
      }
      int offsetOf = offsetOf(node);
      count += nodes[offsetOf / 3] == 0 ? 1 : 0;
      nodes[offsetOf / 3] = node + 1;
      return offsetOf;
    }

    private void grow() {
      int[] oldNodes = nodes;
      double[] oldEntries = entries;
      nodes = new int[2 * oldNodes.length];
      entries = new double[3 * nodes.length];
      count = 0;
      for (int slot = 0; slot < oldNodes.length; slot++) {
        if (oldNodes[slot] != 0) {
          System.arraycopy(oldEntries, 3 * slot, entries, insert(oldNodes[slot] - 1), 3);
        }
      }
    }
  }

  /** Only the nodes that pass a test have rows, or are in patterns. */
  EnrichedInverseRows(SplineSpace space, IntPredicate isUnknown, Workers workers) {
    this.space = space;
    dimension = space.dimension();
    int[] copies =
        IntStream.range(space.latticeNodes(), space.nodeCount()).filter(isUnknown).toArray();
    patterns = workers.map(copies.length, i -> pattern(copies[i], isUnknown));
    patterns.stream().flatMapToInt(Arrays::stream).forEach(coupled::set);
    coupled.stream().forEach(node -> couplings.put(node, new Couplings()));
  }

  private int[] pattern(int copy, IntPredicate isUnknown) {
    int[] at = space.nodePosition(copy);
    Set<Integer> nodes = new TreeSet<>();
    space.forPiecesInSupport(
        copy,
        0,
        cell -> {
          if (space.usesCopies(cell) && space.uses(cell, copy)) {
            Arrays.stream(space.cellNodes(cell))
                .forEach(offset -> nodes.add(space.firstNode(cell) + offset));
          }
        });
    return nodes.stream()
        .mapToInt(Integer::intValue)
        .filter(
            node ->
                node <= copy
                    && isUnknown.test(node)
                    && gridDistance(at, space.nodePosition(node)) <= 1)
        .toArray();
  }

  private static int gridDistance(int[] from, int[] to) {
    return Math.max(
        Math.abs(from[0] - to[0]), Math.max(Math.abs(from[1] - to[1]), Math.abs(from[2] - to[2])));
  }

  /** Assembles the needed entries. Elements that share a node must not be added concurrently. */
  void add(ElementMatrix element) {
    int[] nodes = element.nodes();
    int[] coordinates =
        patterns.isEmpty()
            ? new int[0]
            : IntStream.range(0, nodes.length).filter(n -> coupled.get(nodes[n])).toArray();
    int[][] positions =
        Arrays.stream(coordinates)
            .mapToObj(n -> space.nodePosition(nodes[n]))
            .toArray(int[][]::new);
    for (int m = 0; m < coordinates.length; m++) {
      Couplings own = requireNonNull(couplings.get(nodes[coordinates[m]]));
      for (int n = 0; n < coordinates.length; n++) {
        if (nodes[coordinates[n]] <= nodes[coordinates[m]]
            && gridDistance(positions[m], positions[n]) <= 2) {
          int offsetOf = own.insert(nodes[coordinates[n]]);
          for (int c = 0; c < dimension; c++) {
            own.entries[offsetOf + c] +=
                element.blocks()[c * dimension + c][coordinates[m] * nodes.length + coordinates[n]];
          }
        }
      }
    }
  }

  /** Computes the rows after assembly, for the matrix divided by a reference stiffness. */
  ScatteredRows factor(double stiffness, Workers workers) {
    return new ScatteredRows(
        space,
        patterns,
        workers.map(patterns.size(), i -> row(patterns.get(i), Math.sqrt(stiffness))));
  }

  private float[] row(int[] pattern, double scale) {
    int size = pattern.length;
    float[] row = new float[dimension * size];
    double[][] lower = new double[size][size];
    for (int c = 0; c < dimension; c++) {
      for (int m = 0; m < size; m++) {
        Couplings own = requireNonNull(couplings.get(pattern[m]));
        for (int n = 0; n <= m; n++) {
          lower[m][n] = own.entries[own.offsetOf(pattern[n]) + c];
        }
      }
      double[] values = SparseApproximateInverse.lastRow(lower);
      for (int m = 0; m < size; m++) {
        row[c * size + m] = (float) (scale * values[m]);
      }
    }
    return row;
  }
}
