package org.entasis.workflow.internal.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.workflow.internal.analysis.Response;

/**
 * The cells that hold material, with their outer nodes drawn in to the surface, and the fields
 * there.
 */
final class FieldSamples {
  private static final int MOST_NODES = 600_000;

  /** VTK's order of a cell's corners. Bit a says on which side of axis a the corner is. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  final int[] connectivity;
  final int cornersPerCell;
  final double[] points;
  final float[] displacement;
  final float[] stress;
  final float[] vonMises;
  final float[] topologyDerivative;

  FieldSamples(Response response, Workers workers) {
    Surface surface = response.problem().surface();
    Grid grid = thinned(response.problem().grid(), MOST_NODES);
    FacetTree tree = new FacetTree(surface);
    BitSet cut = new BitSet();
    GridCutter cutter = new GridCutter(grid);
    IntStream.range(0, surface.facetCount())
        .forEach(
            f ->
                cutter.cut(
                    surface,
                    f,
                    (cell, fragment) -> cut.set(grid.cellIndex(cell[0], cell[1], cell[2]))));
    cornersPerCell = 1 << grid.dimension();
    int[] numbers = new int[grid.nodeCount()];
    Arrays.fill(numbers, -1);
    BitSet inner = new BitSet();
    IntStream.Builder corners = IntStream.builder();
    int[] nodes = new int[numbers.length];
    int count = 0;
    boolean isInside = false;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] at = grid.cellPosition(cell);
      if (!cut.get(cell) && (at[0] == 0 || cut.get(cell - 1))) {
        isInside = tree.encloses(centre(grid, at));
      }
      for (int c = 0; c < cornersPerCell && (isInside || cut.get(cell)); c++) {
        int node =
            grid.nodeIndex(
                at[0] + (CORNERS[c] & 1), at[1] + (CORNERS[c] >> 1 & 1), at[2] + (CORNERS[c] >> 2));
        if (numbers[node] < 0) {
          nodes[count] = node;
          numbers[node] = count++;
        }
        corners.add(numbers[node]);
        if (!cut.get(cell)) {
          inner.set(node);
        }
      }
    }
    connectivity = corners.build().toArray();
    points = new double[3 * count];
    displacement = new float[3 * count];
    stress = new float[6 * count];
    vonMises = new float[count];
    topologyDerivative = new float[count];
    workers.forRanges(
        count,
        2048,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double[] point = grid.node(nodes[i]);
            sample(
                response,
                i,
                inner.get(nodes[i]) || tree.encloses(point) ? point : tree.nearest(point).point());
          }
        });
  }

  /** Every nth line of a grid, so that it has about so many nodes at most. */
  static Grid thinned(Grid grid, int mostNodes) {
    int stride =
        (int) Math.ceil(Math.pow((double) grid.nodeCount() / mostNodes, 1.0 / grid.dimension()));
    return new Grid(
        Arrays.stream(grid.lines())
            .map(
                lines ->
                    IntStream.range(0, lines.length)
                        .filter(i -> i % stride == 0 || i == lines.length - 1)
                        .mapToDouble(i -> lines[i])
                        .toArray())
            .toArray(double[][]::new));
  }

  private static double[] centre(Grid grid, int[] cell) {
    return IntStream.range(0, grid.dimension())
        .mapToDouble(a -> grid.lines()[a][cell[a]] + grid.width(a, cell[a]) / 2)
        .toArray();
  }

  private void sample(Response response, int index, double[] point) {
    Deformation state = response.solution().at(point);
    Elasticity material = response.problem().material();
    for (int a = 0; a < point.length; a++) {
      points[3 * index + a] = point[a];
      displacement[3 * index + a] = (float) state.displacement()[a];
    }
    double[] tensor = material.spatialStress(state.gradient());
    for (int i = 0; i < 6; i++) {
      stress[6 * index + i] = (float) tensor[i];
    }
    vonMises[index] = (float) material.vonMises(state.gradient());
    topologyDerivative[index] = (float) material.topologyDerivative(state.gradient());
  }
}
