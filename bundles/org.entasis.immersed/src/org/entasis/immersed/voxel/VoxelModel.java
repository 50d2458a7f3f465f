package org.entasis.immersed.voxel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.algebra.ConjugateGradients;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/**
 * A problem on linear elements, one to a cell, each with its own share of the stiffness. Supports
 * are stiff springs. Each solve starts from the last.
 */
public final class VoxelModel {
  /** An empty cell keeps this share of the stiffness, so that the matrix stays definite. */
  private static final double EMPTY = 1e-5;

  private static final double LEAST_FILL = 0.05;
  private static final double SPRING = 20;
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_ITERATIONS = 60;

  private final Problem problem;
  private final CellFields cells;
  private final double[] fill;
  private final Workers workers;
  private final VoxelElement element;
  private final int[] active;
  private final NodeMatrix matrix;
  private final VoxelCycle cycle;
  private final double[] surfaceForce;
  private final double[] displacement;

  /** By cell, laid out like the element's stiffness. */
  private final Map<Integer, double[]> springs = new HashMap<>();

  /** Takes a quadrature point, with the value there of each corner's function. */
  private interface Sampler {
    void accept(int facet, int cell, double[] shapes, double weight);
  }

  public VoxelModel(Problem problem, CellFields cells, double[] fill, Workers workers) {
    this.problem = problem;
    this.cells = cells;
    this.fill = fill;
    this.workers = workers;
    int d = problem.dimension();
    element = new VoxelElement(problem.material(), cells.width());
    BitSet used = cells.where(cell -> fill[cell] > 0);
    problem
        .loads()
        .forEach(load -> sample(load.surface(), (facet, cell, shapes, weight) -> used.set(cell)));
    problem.restraints().forEach(this::addSprings);
    springs.keySet().forEach(used::set);
    active = used.stream().toArray();
    BitSet nodes = new BitSet();
    used.stream()
        .forEach(
            cell -> IntStream.range(0, element.corners).forEach(c -> nodes.set(node(cell, c))));
    matrix =
        new NodeMatrix(d, IntStream.range(0, 3).map(cells.grid()::nodes).toArray(), nodes, workers);
    cycle = new VoxelCycle(matrix, workers);
    surfaceForce = new double[matrix.length()];
    displacement = new double[matrix.length()];
    for (SurfaceLoad load : problem.loads()) {
      sample(
          load.surface(),
          (facet, cell, shapes, weight) ->
              IntStream.range(0, shapes.length)
                  .forEach(
                      c ->
                          Vectors.addAt(
                              surfaceForce, row(cell, c), weight * shapes[c], load.on(facet))));
    }
  }

  private int node(int cell, int corner) {
    int[] at = cells.grid().cellPosition(cell);
    return cells
        .grid()
        .nodeIndex(at[0] + (corner & 1), at[1] + (corner >> 1 & 1), at[2] + (corner >> 2));
  }

  private int row(int cell, int corner) {
    return matrix.rows[node(cell, corner)];
  }

  private void sample(Surface patch, Sampler sampler) {
    Grid grid = cells.grid();
    GridCutter cutter = new GridCutter(grid);
    for (int f = 0; f < patch.facetCount(); f++) {
      int facet = f;
      cutter.cut(
          patch,
          f,
          (at, fragment) ->
              fragment.integrate(
                  4,
                  (point, weight) -> {
                    double[] local = new double[point.length];
                    Arrays.setAll(local, a -> (point[a] - grid.lines()[a][at[a]]) / cells.width());
                    sampler.accept(
                        facet,
                        grid.cellIndex(at[0], at[1], at[2]),
                        IntStream.range(0, element.corners)
                            .mapToDouble(c -> element.shape(c, local, -1))
                            .toArray(),
                        weight);
                  }));
    }
  }

  private void addSprings(Restraint restraint) {
    int d = problem.dimension();
    double rate = SPRING * problem.material().young() / cells.width();
    sample(
        restraint.surface(),
        (facet, cell, shapes, weight) -> {
          double[] sums =
              springs.computeIfAbsent(cell, key -> new double[element.stiffness.length]);
          for (int i = 0; i < shapes.length * shapes.length * d; i++) {
            sums[i / d * d * d + i % d * (d + 1)] +=
                restraint.fixed()[i % d]
                    ? rate * weight * shapes[i / d / shapes.length] * shapes[i / d % shapes.length]
                    : 0;
          }
        });
  }

  /**
   * Takes each cell's share of the full stiffness and of the full body force. Returns the
   * compliance.
   */
  public double solve(double[] stiffness, double[] weight) {
    Arrays.fill(matrix.blocks, 0);
    double[] force = surfaceForce.clone();
    int block = problem.dimension() * problem.dimension();
    // Each task adds only to its own corner's rows, which no two cells share.
    for (int c = 0; c < element.corners; c++) {
      int corner = c;
      workers.forRanges(
          active.length,
          4000,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              int cell = active[i];
              int row = row(cell, corner);
              double share = EMPTY + stiffness[cell];
              add(row, corner, block, element.stiffness, share * Math.max(LEAST_FILL, fill[cell]));
              Optional.ofNullable(springs.get(cell))
                  .ifPresent(own -> add(row, corner, block, own, share));
              Vectors.addAt(
                  force,
                  row,
                  weight[cell] * fill[cell] * cells.cellVolume() / element.corners,
                  problem.bodyForce());
            }
          });
    }
    cycle.update();
    return new ConjugateGradients(cycle, workers)
        .solve(force, displacement, TOLERANCE, MOST_ITERATIONS)
        .work();
  }

  private void add(int row, int corner, int block, double[] blocks, double factor) {
    for (int other = 0; other < element.corners; other++) {
      int to = (row * matrix.slots + matrix.slot(corner, other)) * block;
      int from = (corner * element.corners + other) * block;
      for (int i = 0; i < block; i++) {
        matrix.blocks[to + i] += factor * blocks[from + i];
      }
    }
  }

  /** The mean of σ : ε in each cell, if it had the full stiffness and these displacements. */
  public double[] work() {
    return byCell(corners -> element.work(corners) / cells.cellVolume());
  }

  /** The mean of u · f in each cell, if it had the full body force. */
  public double[] bodyWork() {
    double[] force = problem.bodyForce();
    return Vectors.norm(force) == 0
        ? new double[fill.length]
        : byCell(
            corners ->
                IntStream.range(0, corners.length)
                        .mapToDouble(i -> corners[i] * force[i % force.length])
                        .sum()
                    / element.corners);
  }

  /** A function of the displacement's gradient at the middle of each cell. */
  public double[] ofGradient(ToDoubleFunction<double[]> function) {
    double[] middle = {0.5, 0.5, 0.5};
    return byCell(corners -> function.applyAsDouble(element.gradient(corners, middle)));
  }

  private double[] byCell(ToDoubleFunction<double[]> function) {
    int d = problem.dimension();
    double[] values = new double[fill.length];
    workers.forRanges(
        active.length,
        4000,
        (from, to) -> {
          double[] corners = new double[element.corners * d];
          for (int i = from; i < to; i++) {
            for (int c = 0; c < element.corners; c++) {
              System.arraycopy(displacement, d * row(active[i], c), corners, d * c, d);
            }
            values[active[i]] = function.applyAsDouble(corners);
          }
        });
    return values;
  }
}
