package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.algebra.ParallelVectors;
import org.entasis.geometry.Grid;
import org.entasis.geometry.IndexSet;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.solver.RigidMotion;
import org.jspecify.annotations.Nullable;

/**
 * Truncated hierarchical B-splines on a body. A B-spline whose cells are all refined is covered,
 * and its children on the next level replace it. The other B-splines of that level are ghosts,
 * which knot insertion gives from the level before. So each leaf cell needs only the coefficients
 * of its own level.
 *
 * <p>A vector holds the vectors of all levels, one after another. Its unknowns are the inner nodes
 * of the leaves. The supports have no part in the space, so all load cases share it.
 */
public final class HierarchicalSpace {
  private final List<Level> levels = new ArrayList<>();
  private final int[] starts;
  private final Workers workers;

  /** Some cells, with the extension of their B-splines. */
  public record Basis(CutCells cells, BasisExtension extension) {}

  /**
   * One level.
   *
   * @param all its cells, refined or not, on which multigrid smooths
   * @param leaves the cells that it contributes to the solution
   * @param insertion null on level 0
   */
  public record Level(Basis all, Basis leaves, int[] ghosts, @Nullable KnotInsertion insertion) {
    public SplineSpace space() {
      return all.cells.space();
    }
  }

  static Basis base(Surface surface, Grid grid, int degree, MomentCache known, Workers workers) {
    CutCells cells = CutCells.of(surface, new SplineSpace(grid, degree), known, workers);
    return new Basis(cells, BasisExtension.of(cells, new BitSet(), workers));
  }

  /** A space with no refinement. */
  HierarchicalSpace(Basis base, Workers workers) {
    this.workers = workers;
    levels.add(new Level(base, base, new int[0], null));
    starts = new int[] {0, base.cells.space().vectorLength()};
  }

  HierarchicalSpace(
      Basis base, Surface surface, RefinedGrid grid, MomentCache known, Workers workers) {
    this.workers = workers;
    Basis all = base;
    BitSet ghosts = new BitSet();
    KnotInsertion insertion = null;
    while (true) {
      BitSet refined = activeAmong(grid.bisected(levels.size()), all.cells);
      Basis leaves = leaves(all, refined, ghosts);
      levels.add(new Level(all, leaves, ghosts.stream().toArray(), insertion));
      if (refined.isEmpty()) {
        break;
      }
      SplineSpace lattice = children(all.cells.space(), refined, grid.grid(levels.size()));
      CutCells cells = CutCells.of(surface, lattice, known, workers);
      insertion = new KnotInsertion(all.cells, cells, workers);
      ghosts = insertion.withOnly(leaves.extension::isActive);
      cells.addGhosts(ghosts);
      all = new Basis(cells, BasisExtension.of(cells, ghosts, workers));
    }
    starts = new int[levels.size() + 1];
    for (int l = 0; l < levels.size(); l++) {
      starts[l + 1] = starts[l] + levels.get(l).space().vectorLength();
    }
  }

  private static BitSet activeAmong(IndexSet positions, CutCells cells) {
    BitSet active = new BitSet();
    IntStream.range(0, positions.count())
        .map(i -> cells.space().cells().numberOf(positions.position(i)))
        .filter(cell -> cell >= 0 && cells.isActive(cell))
        .forEach(active::set);
    return active;
  }

  /** Also refines each sliver that would have no well-filled leaf to be extrapolated from. */
  private Basis leaves(Basis all, BitSet refined, BitSet ghosts) {
    while (!refined.isEmpty()) {
      CutCells cells = new CutCells(all.cells, refined);
      BasisExtension extension = all.extension.onLeaves(cells, ghosts, workers);
      BitSet stranded = extension.strandedSlivers();
      if (stranded.isEmpty()) {
        cells.fillLooseSlivers();
        return new Basis(cells, extension);
      }
      stranded.stream().map(cells.space()::gridCell).forEach(refined::set);
    }
    return all;
  }

  private static SplineSpace children(SplineSpace parents, BitSet refined, Grid grid) {
    long[] keys =
        refined.stream()
            .mapToObj(parents::cellPosition)
            .mapToLong(at -> IndexSet.key(2 * at[0], 2 * at[1], 2 * at[2]))
            .toArray();
    return new SplineSpace(
        grid,
        IndexSet.of(grid.cellCounts(), keys).dilated(0, 1, grid.cellCounts()),
        parents.degree());
  }

  public List<Level> levels() {
    return levels;
  }

  public int dimension() {
    return levels.get(0).space().dimension();
  }

  public int unknowns() {
    return dimension()
        * levels.stream().mapToInt(level -> level.leaves.extension.innerCount()).sum();
  }

  public double[] newVector() {
    return new double[starts[levels.size()]];
  }

  /** The index in a vector of a displacement component of a level's node. */
  int index(int level, int component, int node) {
    return starts[level] + levels.get(level).space().index(component, node);
  }

  /**
   * The squared norm of forces, as tractions, with each level counting as much as the whole grid. A
   * plain norm would overlook the small cells, whose stress matters most.
   */
  double squaredNorm(double[] forces) {
    double sum = 0;
    for (int l = 0; l < levels.size(); l++) {
      double share =
          Math.min(
              1,
              (double) levels.get(l).space().nodeCount()
                  / levels.get(0).all.extension.innerCount());
      sum +=
          Math.pow(4, l * (dimension() - 1))
              / (l == 0 ? 1 : share)
              * new ParallelVectors(workers).dot(forces, forces, starts[l], starts[l + 1]);
    }
    return sum;
  }

  /** The extended field of a rigid motion. */
  double[] coefficientsOf(RigidMotion motion) {
    double[][] parts = newParts();
    RigidMotion reversed = RigidMotion.blend(List.of(motion), new double[] {-1});
    workers.forEach(
        parts.length, l -> new SplineField(levels.get(l).space(), parts[l]).subtract(reversed));
    return join(parts, newVector());
  }

  /** A zero vector for each level. */
  public double[][] newParts() {
    return levels.stream().map(level -> level.space().newVector()).toArray(double[][]::new);
  }

  /** Copies a vector into one for each level, and returns those. */
  public double[][] split(double[] vector, double[][] parts) {
    for (int l = 0; l < parts.length; l++) {
      System.arraycopy(vector, starts[l], parts[l], 0, parts[l].length);
    }
    return parts;
  }

  /** The inverse of {@link #split}. */
  public double[] join(double[][] parts, double[] vector) {
    for (int l = 0; l < parts.length; l++) {
      System.arraycopy(parts[l], 0, vector, starts[l], parts[l].length);
    }
    return vector;
  }

  /** Sets a field's ghost and outer coefficients from its unknowns. */
  public void extend(double[][] parts) {
    workers.forEach(
        dimension(),
        component -> {
          for (int l = 0; l < parts.length; l++) {
            Level level = levels.get(l);
            int base = level.space().index(component, 0);
            for (int node : level.ghosts) {
              parts[l][base + node] =
                  requireNonNull(level.insertion).prolonged(parts[l - 1], component, node);
            }
            level.leaves.extension.extend(parts[l], component);
          }
        });
  }

  /** The transpose of {@link #extend}: moves all forces to the unknowns. */
  public void reduce(double[][] parts) {
    workers.forEach(
        dimension(),
        component -> {
          for (int l = parts.length - 1; l >= 0; l--) {
            Level level = levels.get(l);
            int base = level.space().index(component, 0);
            level.leaves.extension.reduce(parts[l], component);
            for (int node : level.ghosts) {
              requireNonNull(level.insertion)
                  .restrict(parts[l][base + node], component, node, parts[l - 1]);
              parts[l][base + node] = 0;
            }
          }
        });
  }

  /** Extends a whole vector in place, and returns it. */
  public double[] extended(double[] vector) {
    double[][] parts = levels.size() == 1 ? new double[][] {vector} : split(vector, newParts());
    extend(parts);
    return join(parts, vector);
  }

  /** The forces on the unknowns, from those that each level's leaves put on its nodes. */
  double[] assemble(IntFunction<double[]> forces) {
    double[][] parts = IntStream.range(0, levels.size()).mapToObj(forces).toArray(double[][]::new);
    reduce(parts);
    return parts.length == 1 ? parts[0] : join(parts, newVector());
  }

  /** The matrix on extended fields that is the sum of one for each level's leaves. */
  UnaryOperator<double[]> matrix(IntFunction<UnaryOperator<double[]>> ofLevel) {
    List<UnaryOperator<double[]>> matrices =
        IntStream.range(0, levels.size()).mapToObj(ofLevel).toList();
    return field -> assemble(l -> matrices.get(l).apply(part(field, l)));
  }

  /** One level's coefficients, read-only. */
  double[] part(double[] vector, int level) {
    return levels.size() == 1
        ? vector
        : Arrays.copyOfRange(vector, starts[level], starts[level + 1]);
  }

  /** The pieces that hold a point on each level, down to its leaf. */
  int[] locate(double[] given) {
    double[] point = given;
    int[] path = new int[levels.size()];
    path[0] = PointLocator.find(levels.get(0).all.cells, point);
    int l = 0;
    while (l + 1 < path.length && !levels.get(l).leaves.cells.isActive(path[l])) {
      point = levels.get(l).space().clamped(path[l], point);
      path[l + 1] = PointLocator.find(levels.get(l + 1).all.cells, point);
      if (path[l + 1] < 0) {
        break;
      }
      l++;
    }
    return l + 1 == path.length ? path : Arrays.copyOf(path, l + 1);
  }
}
