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
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.Elements;
import org.entasis.immersed.Extension;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/**
 * The entries of the stiffness matrix that couple a component with itself, between each inner node
 * and the earlier nodes up to two steps away. Nodes over the same pattern of cells share their
 * array.
 */
final class NearEntries {
  static final double[] NONE = {};

  private final Discretisation model;
  private final SplineSpace space;
  private final Elements elements;
  private final int centre;
  private final double[][] rows;
  private final Map<List<Object>, double[]> shared = new ConcurrentHashMap<>();

  NearEntries(Discretisation model, NodeClasses nodes, CopyFactor copies, Workers workers) {
    this.model = model;
    space = model.space();
    elements = new Elements(model, false);
    centre = space.dimension() == 2 ? 12 : 62;
    rows = new double[space.latticeNodes()][];
    BitSet unique = (BitSet) nodes.irregular().clone();
    model.extension().ties().forEach(tie -> Arrays.stream(tie.anchors()).forEach(unique::set));
    int[][] kinds = new int[3][];
    Arrays.setAll(kinds, a -> nodeKinds(space.axis(a)));
    workers.forRanges(
        rows.length,
        space.size(0),
        (from, to) -> fillLine(from, to, unique, nodes.supported(), kinds));
    Slabs slabs =
        Slabs.of(nodes.cellsUnder(unique), space, 3 * space.degree() + 2 * Extension.REACH);
    slabs.forEach(
        workers,
        slab -> {
          for (int cell : slabs.cells().get(slab)) {
            ElementMatrix element = elements.of(cell);
            add(element, node -> node < rows.length && unique.get(node) ? rows[node] : NONE);
            copies.add(element);
          }
        });
  }

  /** A node's entries, which are {@link #NONE} unless it is inner. */
  double[] row(int node) {
    return rows[node];
  }

  /** Whether two lines of nodes have the very same rows. */
  boolean areSame(int first, int second) {
    return Arrays.equals(rows, first, first + space.size(0), rows, second, second + space.size(0));
  }

  /** Where a row keeps a component's entry for the node that is some steps away. */
  int place(int component, int dx, int dy, int dz) {
    return component * (centre + 1) + centre + dx + 5 * dy + 25 * dz;
  }

  private void fillLine(int from, int to, BitSet unique, BitSet supported, int[][] kinds) {
    int[] at = space.nodePosition(from);
    double[] last = NONE;
    for (int node = from, lastKind = -1; node < to; node++) {
      int kind = kinds[0][node - from];
      if (!model.extension().isInner(node)) {
        rows[node] = NONE;
      } else if (unique.get(node)) {
        rows[node] = newRow();
      } else if (kind == lastKind && !supported.get(node)) {
        rows[node] = last;
      } else {
        List<Object> key = new ArrayList<>(List.of(kind, kinds[1][at[1]], kinds[2][at[2]]));
        if (supported.get(node)) {
          space.forCellsUnder(node, 0, cell -> key.add(model.supports().get(cell)));
        }
        int example = node;
        last = shared.computeIfAbsent(key, unused -> patternRow(example));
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

  private double[] patternRow(int node) {
    double[] row = newRow();
    space.forCellsUnder(
        node, 0, cell -> add(elements.of(cell), other -> other == node ? row : NONE));
    return row;
  }

  private void add(ElementMatrix element, IntFunction<double[]> targets) {
    int[] nodes = element.nodes();
    // Three places in one number, each with room to spare, so that one subtraction gives all steps.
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
        int at = place(0, x - 2, y - 2, (int) (steps >> 42) - 2);
        row[at] += first[entry];
        row[at + centre + 1] += second[entry];
        if (d == 3) {
          row[at + 2 * centre + 2] += last[entry];
        }
      }
    }
  }
}
