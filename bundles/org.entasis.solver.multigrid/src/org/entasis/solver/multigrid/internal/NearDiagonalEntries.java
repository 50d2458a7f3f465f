package org.entasis.solver.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;
import org.entasis.immersed.BasisExtension;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.ElementStiffness;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/**
 * The part of the stiffness matrix that the {@link SparseApproximateInverse} needs: the entries
 * within each displacement component, between each inner node and the earlier nodes up to two grid
 * steps away. Nodes with congruent supports share one row array.
 */
final class NearDiagonalEntries {
  static final double[] NONE = {};

  private final Discretisation model;
  private final SplineSpace space;
  private final ElementStiffness elements;
  private final int centre;
  private final double[][] rows;
  private final Map<List<Object>, double[]> shared = new ConcurrentHashMap<>();

  NearDiagonalEntries(
      Discretisation model, NodeClasses nodes, EnrichedInverseRows copies, Workers workers) {
    this.model = model;
    space = model.space();
    elements = new ElementStiffness(model, false);
    centre = space.dimension() == 2 ? 12 : 62;
    rows = new double[space.latticeNodes()][];
    BitSet unshared = (BitSet) nodes.irregular().clone();
    model
        .extension()
        .extrapolations()
        .forEach(extrapolation -> Arrays.stream(extrapolation.sources()).forEach(unshared::set));
    int[][] kinds = new int[3][];
    Arrays.setAll(kinds, a -> nodeKinds(space.axis(a)));
    workers.forRanges(
        rows.length,
        space.size(0),
        (from, to) -> fillLine(from, to, unshared, nodes.supported(), kinds));
    RedBlackSlabs slabs =
        RedBlackSlabs.of(
            nodes.cellsInSupport(unshared), space, 3 * space.degree() + 2 * BasisExtension.REACH);
    slabs.forEach(
        workers,
        slab -> {
          for (int cell : slabs.cells().get(slab)) {
            ElementMatrix element = elements.of(cell);
            add(element, node -> node < rows.length && unshared.get(node) ? rows[node] : NONE);
            copies.add(element);
          }
        });
  }

  /** A node's entries, which are {@link #NONE} unless it is inner. */
  double[] row(int node) {
    return rows[node];
  }

  /** Whether two lines of nodes share identical row arrays. */
  boolean areSame(int first, int second) {
    return Arrays.equals(rows, first, first + space.size(0), rows, second, second + space.size(0));
  }

  /** The index within a row of a component's entry for the node at a grid offset. */
  int entryIndex(int component, int dx, int dy, int dz) {
    return component * (centre + 1) + centre + dx + 5 * dy + 25 * dz;
  }

  private void fillLine(int from, int to, BitSet unshared, BitSet supported, int[][] kinds) {
    int[] at = space.nodePosition(from);
    double[] last = NONE;
    for (int node = from, lastKind = -1; node < to; node++) {
      int kind = kinds[0][node - from];
      if (!model.extension().isInner(node)) {
        rows[node] = NONE;
      } else if (unshared.get(node)) {
        rows[node] = newRow();
      } else if (kind == lastKind && !supported.get(node)) {
        rows[node] = last;
      } else {
        List<Object> key = new ArrayList<>(List.of(kind, kinds[1][at[1]], kinds[2][at[2]]));
        if (supported.get(node)) {
          space.forCellsInSupport(node, 0, cell -> key.add(model.supports().get(cell)));
        }
        int representative = node;
        last = shared.computeIfAbsent(key, unused -> sharedRow(representative));
        lastKind = supported.get(node) ? -1 : kind;
        rows[node] = last;
      }
    }
  }

  private static int[] nodeKinds(SplineAxis axis) {
    Map<List<Integer>, Integer> known = new HashMap<>();
    return IntStream.range(0, axis.size())
        .map(
            node ->
                known.computeIfAbsent(
                    IntStream.rangeClosed(node - axis.degree(), node)
                        .mapToObj(cell -> cell < 0 || cell >= axis.cells() ? -1 : axis.kind(cell))
                        .toList(),
                    cells -> known.size()))
        .toArray();
  }

  private double[] newRow() {
    return new double[space.dimension() * (centre + 1)];
  }

  private double[] sharedRow(int node) {
    double[] row = newRow();
    space.forCellsInSupport(
        node, 0, cell -> add(elements.of(cell), other -> other == node ? row : NONE));
    return row;
  }

  private void add(ElementMatrix element, IntFunction<double[]> targets) {
    int[] nodes = element.nodes();
    // Packs the three grid indices into one long, so that one subtraction gives all three offsets.
    long[] packed = new long[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      int line = nodes[n] / space.size(0);
      packed[n] =
          nodes[n] >= rows.length
              ? Long.MAX_VALUE
              : nodes[n] % space.size(0)
                  + ((long) (line % space.size(1)) << 21)
                  + ((long) (line / space.size(1)) << 42);
    }
    for (int m = 0; m < nodes.length; m++) {
      double[] row = targets.apply(nodes[m]);
      if (row != NONE) {
        addRow(element, packed, m, row);
      }
    }
  }

  private void addRow(ElementMatrix element, long[] packed, int m, double[] row) {
    int d = space.dimension();
    double[] first = element.blocks()[0];
    double[] second = element.blocks()[d + 1];
    double[] last = element.blocks()[d * d - 1];
    for (int n = 0, entry = m * packed.length; n < packed.length; n++, entry++) {
      long steps = packed[n] - packed[m] + 2 + (2L << 21) + (2L << 42);
      int x = (int) steps & 0x1FFFFF;
      int y = (int) (steps >> 21) & 0x1FFFFF;
      if (packed[n] <= packed[m] && steps >= 0 && x <= 4 && y <= 4) {
        int at = entryIndex(0, x - 2, y - 2, (int) (steps >> 42) - 2);
        row[at] += first[entry];
        row[at + centre + 1] += second[entry];
        if (d == 3) {
          row[at + 2 * centre + 2] += last[entry];
        }
      }
    }
  }
}
