package org.entasis.solver.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entasis.immersed.SplineSpace;

/**
 * Cells whose quadrature rules have the same layout, one in each SIMD lane. Unused lanes have zero
 * weights.
 *
 * @param firstNodes the first node of each cell
 * @param offsets for each cell, the offsets from its first node to all its nodes
 * @param sides the number of quadrature points along each axis
 * @param tables for each axis, the matrices of the 1D B-splines' values and derivatives at the
 *     points, and then their transposes. Each is stored in zero-padded 3 × 3 blocks, with one
 *     number per lane in each entry.
 * @param terms weights by point and lane: one array for a volume integral, or Nitsche's fluxes and
 *     penalties
 */
record CellBatch(
    int[] firstNodes, int[][] offsets, int[] sides, double[][] tables, double[][] terms) {
  static CellBatch of(
      List<ReducedRule> rules, SplineSpace space, Map<List<Double>, double[]> knownTables) {
    ReducedRule first = rules.get(0);
    double[][] terms = new double[first.terms().length][];
    for (int t = 0; t < terms.length; t++) {
      terms[t] = new double[first.terms()[t].length * LineStencil.LANES];
      for (int lane = 0; lane < rules.size(); lane++) {
        double[] weights = rules.get(lane).terms()[t];
        for (int q = 0; q < weights.length; q++) {
          terms[t][q * LineStencil.LANES + lane] = weights[q];
        }
      }
    }
    int[] firstNodes = new int[rules.size()];
    Arrays.setAll(firstNodes, lane -> space.firstNode(rules.get(lane).cell()));
    int[] sides = new int[space.dimension()];
    double[][] tables = new double[sides.length][];
    for (int a = 0; a < sides.length; a++) {
      int axis = a;
      sides[a] = first.coordinates()[a].length;
      List<Double> key = new ArrayList<>(List.of((double) a, (double) sides[a]));
      for (ReducedRule rule : rules) {
        key.add((double) space.axis(a).kind(space.cellPosition(rule.cell())[a]));
        key.add(rule.coordinates()[a][0]);
      }
      tables[a] = knownTables.computeIfAbsent(key, unused -> table(rules, space, axis));
    }
    return new CellBatch(
        firstNodes,
        rules.stream().map(rule -> space.cellNodes(rule.cell())).toArray(int[][]::new),
        sides,
        tables,
        terms);
  }

  private static double[] table(List<ReducedRule> rules, SplineSpace space, int axis) {
    int functions = space.degree() + 1;
    int points = rules.get(0).coordinates()[axis].length;
    int quarter = blocks(points) * blocks(functions) * 9 * LineStencil.LANES;
    double[] table = new double[4 * quarter];
    for (int lane = 0; lane < rules.size(); lane++) {
      int cell = space.cellPosition(rules.get(lane).cell())[axis];
      double[] coordinates = rules.get(lane).coordinates()[axis];
      for (int q = 0; q < coordinates.length; q++) {
        double[] values = space.axis(axis).values(cell, coordinates[q]);
        double[] derivatives = space.axis(axis).derivatives(cell, coordinates[q]);
        for (int f = 0; f < functions; f++) {
          int forward = tableIndex(q, f, functions) + lane;
          int backward = 2 * quarter + tableIndex(f, q, points) + lane;
          table[forward] = values[f];
          table[backward] = values[f];
          table[quarter + forward] = derivatives[f];
          table[quarter + backward] = derivatives[f];
        }
      }
    }
    return table;
  }

  private static int blocks(int size) {
    return (size + 2) / 3;
  }

  private static int tableIndex(int row, int column, int columns) {
    return ((row / 3 * blocks(columns) + column / 3) * 9 + row % 3 * 3 + column % 3)
        * LineStencil.LANES;
  }

  boolean isSupport() {
    return terms.length > 1;
  }
}
