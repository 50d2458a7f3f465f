package org.entasis.report.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Solution;

/**
 * Samples the solution for fields.vtu, on the grid cells that hold material. Nodes outside the body
 * are projected onto its surface.
 */
public final class FieldSamples {

  /** A grid with more nodes is coarsened, which keeps the file to about 60 MB for each case. */
  private static final int MAX_NODES = 600_000;

  /** Enough work to be worth handing to another thread. */
  private static final int NODES_PER_TASK = 2048;

  /** VTK's order of a cell's corners. Bit a says on which side of axis a the corner is. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  final int[] connectivity;
  final int cornersPerCell;
  final double[] points;

  /** Each field by its name. With several cases or with modes, the later names end in a number. */
  final Map<String, float[]> fields = new LinkedHashMap<>();

  public FieldSamples(SolvedDesign solved, Workers workers) {
    Surface surface = solved.problem().surface();
    Grid grid = Grids.thinned(solved.problem().grid(), MAX_NODES);
    FacetTree tree = surface.tree();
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
    int[] pointOfNode = new int[grid.nodeCount()];
    Arrays.fill(pointOfNode, -1);
    BitSet inner = new BitSet();
    IntStream.Builder corners = IntStream.builder();
    int[] nodeOfPoint = new int[pointOfNode.length];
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
        if (pointOfNode[node] < 0) {
          nodeOfPoint[count] = node;
          pointOfNode[node] = count++;
        }
        corners.add(pointOfNode[node]);
        if (!cut.get(cell)) {
          inner.set(node);
        }
      }
    }
    connectivity = corners.build().toArray();
    points = new double[3 * count];

    workers.forRanges(
        count,
        NODES_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double[] point = grid.node(nodeOfPoint[i]);
            boolean isWithin = inner.get(nodeOfPoint[i]) || tree.encloses(point);
            double[] placed = isWithin ? point : tree.nearest(point).point();
            Vectors.addAt(points, i, 1, Arrays.copyOf(placed, 3));
          }
        });
    sampleAll(solved, workers);
  }

  private void sampleAll(SolvedDesign solved, Workers workers) {
    List<SolvedCase> cases = solved.cases();
    for (int c = 0; c < cases.size(); c++) {
      sample(cases.get(c).solution(), cases.get(c).problem().material(), caseSuffix(c), workers);
    }
    Elasticity unheated = solved.problem().material().heated(0);
    sampleModes(solved.modes(cases.get(0)), unheated, "-mode-", workers);
    for (int c = 0; c < cases.size(); c++) {
      sampleModes(solved.buckling(cases.get(c)), unheated, caseSuffix(c) + "-buckling-", workers);
    }
  }

  private static String caseSuffix(int loadCase) {
    return loadCase == 0 ? "" : "-case-" + loadCase;
  }

  private void sampleModes(List<Mode> modes, Elasticity material, String suffix, Workers workers) {
    for (int i = 0; i < modes.size(); i++) {
      sample(modes.get(i).shape(), material, suffix + (i + 1), workers);
    }
  }

  private static double[] centre(Grid grid, int[] cell) {
    return IntStream.range(0, grid.dimension())
        .mapToDouble(a -> grid.lines()[a][cell[a]] + grid.width(a, cell[a]) / 2)
        .toArray();
  }

  private float[] field(String name, int components) {
    float[] values = new float[points.length / 3 * components];
    fields.put(name, values);
    return values;
  }

  private void sample(Solution solution, Elasticity material, String suffix, Workers workers) {
    float[] displacement = field("displacement" + suffix, 3);
    float[] stress = field("stress" + suffix, 6);
    float[] vonMises = field("von-mises" + suffix, 1);
    float[] topologyDerivative = field("topology-derivative" + suffix, 1);
    workers.forRanges(
        vonMises.length,
        NODES_PER_TASK,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            Deformation state =
                solution.at(
                    Arrays.copyOfRange(points, 3 * index, 3 * index + material.dimension()));
            for (int a = 0; a < material.dimension(); a++) {
              displacement[3 * index + a] = (float) state.displacement()[a];
            }
            double[] tensor = material.spatialStress(state.gradient());
            for (int i = 0; i < 6; i++) {
              stress[6 * index + i] = (float) tensor[i];
            }
            vonMises[index] = (float) material.vonMises(state.gradient());
            topologyDerivative[index] = (float) material.topologyDerivative(state.gradient());
          }
        });
  }
}
