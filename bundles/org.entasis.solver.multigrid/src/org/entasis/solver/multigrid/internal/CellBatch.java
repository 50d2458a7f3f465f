package org.entasis.solver.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entasis.immersed.SplineSpace;

/**
 * Cells of one shape of rule, side by side in the lanes of a vector. Spare lanes have no weight.
 *
 * @param firstNodes of each cell
 * @param offsets from each first node to the others
 * @param sides the number of points along each axis
 * @param tables for each axis: the values and then the slopes of the functions at the points, and
 *     then their transposes. Each is in 3 × 3 blocks, filled up with zeros, and each entry has
 *     lanes.
 * @param terms by point and lane: the volume's weights alone, or a support's fluxes and penalties
 */
record CellBatch(
    int[] firstNodes, int[][] offsets, int[] sides, double[][] tables, double[][] terms) {
  static CellBatch of(
      List<ShortRule> rules, SplineSpace space, Map<List<Double>, double[]> knownTables) {
    ShortRule first = rules.get(0);
    double[][] terms = new double[first.terms().length][];
    for (int t = 0; t < terms.length; t++) {
      terms[t] = new double[first.terms()[t].length * Taps.LANES];
      for (int lane = 0; lane < rules.size(); lane++) {
        double[] weights = rules.get(lane).terms()[t];
        for (int q = 0; q < weights.length; q++) {
          terms[t][q * Taps.LANES + lane] = weights[q];
        }
      }
    }
    int[] firstNodes = new int[rules.size()];
    Arrays.setAll(firstNodes, lane -> space.firstNode(rules.get(lane).cell()));
    int[] sides = new int[space.dimension()];
    double[][] tables = new double[sides.length][];
    for (int a = 0; a < sides.length; a++) {
      int axis = a;
      sides[a] = first.places()[a].length;
      List<Double> key = new ArrayList<>(List.of((double) a, (double) sides[a]));
      for (ShortRule rule : rules) {
        key.add((double) space.axis(a).kind(space.cellPosition(rule.cell())[a]));
        key.add(rule.places()[a][0]);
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

  private static double[] table(List<ShortRule> rules, SplineSpace space, int axis) {
    int functions = space.degree() + 1;
    int points = rules.get(0).places()[axis].length;
    int quarter = blocks(points) * blocks(functions) * 9 * Taps.LANES;
    double[] table = new double[4 * quarter];
    for (int lane = 0; lane < rules.size(); lane++) {
      int cell = space.cellPosition(rules.get(lane).cell())[axis];
      double[] places = rules.get(lane).places()[axis];
      for (int q = 0; q < places.length; q++) {
        double[] values = space.axis(axis).values(cell, places[q]);
        double[] slopes = space.axis(axis).slopes(cell, places[q]);
        for (int f = 0; f < functions; f++) {
          int forward = place(q, f, functions) + lane;
          int backward = 2 * quarter + place(f, q, points) + lane;
          table[forward] = values[f];
          table[backward] = values[f];
          table[quarter + forward] = slopes[f];
          table[quarter + backward] = slopes[f];
        }
      }
    }
    return table;
  }

  private static int blocks(int size) {
    return (size + 2) / 3;
  }

  private static int place(int row, int column, int columns) {
    return ((row / 3 * blocks(columns) + column / 3) * 9 + row % 3 * 3 + column % 3) * Taps.LANES;
  }

  boolean isSupport() {
    return terms.length > 1;
  }
}
