package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.Elements;
import org.entasis.immersed.Extension;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/**
 * The entries of the stiffness matrix that couple a component with itself, between each inner node
 * and the earlier nodes up to two steps away. Regular nodes of one kind share their array.
 */
final class NearEntries {
  static final double[] NONE = {};

  private final SplineSpace space;
  private final int centre;
  private final double[][] rows;

  NearEntries(Discretisation model, TunedOperator operator, Workers workers) {
    space = model.space();
    centre = space.dimension() == 2 ? 12 : 62;
    rows = new double[space.nodeCount()][];
    BitSet special = operator.specialNodes();
    int[][] kinds = new int[3][];
    Arrays.setAll(kinds, a -> nodeKinds(space.axis(a)));
    Map<List<Integer>, double[]> shared = new ConcurrentHashMap<>();
    workers.forRanges(
        rows.length,
        space.size(0),
        (from, to) -> {
          int[] at = space.nodePosition(from);
          double[] last = NONE;
          for (int node = from, lastKind = -1; node < to; node++, at[0]++) {
            if (!model.extension().isInner(node)) {
              rows[node] = NONE;
            } else if (special.get(node)) {
              rows[node] = new double[space.dimension() * (centre + 1)];
            } else {
              if (kinds[0][at[0]] != lastKind) {
                lastKind = kinds[0][at[0]];
                last =
                    shared.computeIfAbsent(
                        List.of(lastKind, kinds[1][at[1]], kinds[2][at[2]]),
                        kind -> regularRow(operator.interior(), at));
              }
              rows[node] = last;
            }
          }
        });
    Elements elements = new Elements(model, false);
    Slabs slabs =
        Slabs.of(
            operator.cellsUnder(special), space.grid(), 3 * space.degree() + 2 * Extension.REACH);
    slabs.forEach(
        workers,
        slab -> {
          for (int cell : slabs.cells().get(slab)) {
            add(elements.of(cell), special);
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

  private double[] regularRow(KroneckerOperator interior, int[] position) {
    double[] row = new double[space.dimension() * (centre + 1)];
    Arrays.setAll(
        row,
        i -> {
          int step = i % (centre + 1) + 62 - centre;
          return interior.entry(
              i / (centre + 1),
              position,
              new int[] {step % 5 - 2, step / 5 % 5 - 2, step / 25 - 2});
        });
    return row;
  }

  private void add(Elements.Element element, BitSet special) {
    int[] nodes = element.nodes();
    int[][] at = new int[nodes.length][];
    for (int n = 0; n < nodes.length; n++) {
      at[n] = space.nodePosition(nodes[n]);
    }
    for (int m = 0; m < nodes.length; m++) {
      if (special.get(nodes[m])) {
        addRow(element, at, m);
      }
    }
  }

  private void addRow(Elements.Element element, int[][] at, int m) {
    int d = space.dimension();
    int[] nodes = element.nodes();
    double[] row = rows[nodes[m]];
    for (int n = 0; n < nodes.length; n++) {
      int dx = at[n][0] - at[m][0];
      int dy = at[n][1] - at[m][1];
      int dz = at[n][2] - at[m][2];
      if (nodes[n] <= nodes[m] && Math.abs(dx) <= 2 && Math.abs(dy) <= 2 && dz >= -2) {
        for (int c = 0; c < d; c++) {
          row[place(c, dx, dy, dz)] += element.blocks()[c * d + c][m * nodes.length + n];
        }
      }
    }
  }
}
