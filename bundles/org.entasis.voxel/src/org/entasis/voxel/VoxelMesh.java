package org.entasis.voxel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.SurfaceLoad;

/**
 * A mesh of equal bilinear or trilinear elements on some cells of a grid. Elements are numbered in
 * the grid's order. A field is a nodal vector, with all nodes of one component together.
 */
public final class VoxelMesh {
  /** Enough work to be worth handing to another thread. */
  private static final int ELEMENTS_PER_TASK = 8192;

  final VoxelLattice lattice;
  final VoxelElement element;
  private final CellFields cells;
  private final Elasticity material;
  private final Workers workers;
  private final VoxelOperator solid;

  /** Receives a facet's quadrature point, with its element and coordinates from 0 to 1. */
  public interface Sampler {
    void accept(int facet, int element, double[] local, double weight);
  }

  public VoxelMesh(CellFields cells, BitSet used, Elasticity material, Workers workers) {
    this.cells = cells;
    this.material = material.heated(0);
    this.workers = workers;
    int d = material.dimension();
    lattice =
        new VoxelLattice(
            d, IntStream.range(0, 3).map(a -> a < d ? cells.grid().cells(a) : 1).toArray(), used);
    element = new VoxelElement(material.kind(), material.poisson());
    solid = new VoxelOperator(lattice, element, new float[0], new float[0], workers);
    Arrays.fill(solid.moduli, 1);
  }

  public CellFields cells() {
    return cells;
  }

  public Elasticity material() {
    return material;
  }

  public Workers workers() {
    return workers;
  }

  public int size() {
    return lattice.gridIndices.length;
  }

  public int cell(int index) {
    return lattice.gridIndices[index];
  }

  /** A corner's position. Bit a of its number says on which side of axis a it lies. */
  double[] corner(int index, int corner) {
    double[] point = cells.centre(cell(index));
    Arrays.setAll(point, a -> point[a] + ((corner >> a & 1) - 0.5) * cells.width());
    return point;
  }

  /** Interpolates a function of position at the nodes. */
  public double[] field(UnaryOperator<double[]> function) {
    double[] field = newField();
    for (int gridIndex : lattice.activeNodes.stream().toArray()) {
      int[] at = lattice.nodePosition(gridIndex);
      double[] point = new double[lattice.dimension];
      Arrays.setAll(point, a -> cells.grid().lines()[a][at[a]]);
      double[] value = function.apply(point);
      for (int a = 0; a < value.length; a++) {
        field[a * lattice.nodeCount + lattice.nodeAt(gridIndex)] = value[a];
      }
    }
    return field;
  }

  /** The element in a cell, or a negative number. */
  public int elementAt(int cell) {
    return Arrays.binarySearch(lattice.gridIndices, cell);
  }

  public double[] byElement(IntToDoubleFunction value) {
    double[] values = new double[size()];
    forElements(
        (from, to) -> {
          for (int e = from; e < to; e++) {
            values[e] = value.applyAsDouble(e);
          }
        });
    return values;
  }

  public void forElements(Workers.RangeTask task) {
    workers.forRanges(size(), ELEMENTS_PER_TASK, task);
  }

  /** Converts values per grid cell to values per element. */
  public double[] gathered(double[] byCell) {
    return byElement(e -> byCell[lattice.gridIndices[e]]);
  }

  /** Converts values per element to values per grid cell, with 0 where there is no element. */
  public double[] scattered(double[] byElement) {
    double[] values = new double[cells.grid().cellCount()];
    for (int e = 0; e < byElement.length; e++) {
      values[lattice.gridIndices[e]] = byElement[e];
    }
    return values;
  }

  public double[] newField() {
    return new double[lattice.length()];
  }

  /** Transfers a field from another mesh on the same grid, with 0 at nodes that the other lacks. */
  public double[] adopted(VoxelMesh other, double[] field) {
    double[] own = newField();
    for (int gridIndex :
        lattice.activeNodes.stream().filter(other.lattice.activeNodes::get).toArray()) {
      for (int a = 0; a < lattice.dimension; a++) {
        own[a * lattice.nodeCount + lattice.nodeAt(gridIndex)] =
            field[a * other.lattice.nodeCount + other.lattice.nodeAt(gridIndex)];
      }
    }
    return own;
  }

  /** The factor from the unit element's stiffness matrix to that of a solid cell. */
  double stiffness() {
    return material.young() * Math.pow(cells.width(), lattice.dimension - 2);
  }

  /** Visits the quadrature points of a part of the body's surface that lie in an element. */
  public void sample(Surface patch, Sampler sampler) {
    Grid grid = cells.grid();
    GridCutter cutter = new GridCutter(grid);
    for (int f = 0; f < patch.facetCount(); f++) {
      int facet = f;
      cutter.cut(
          patch,
          f,
          (at, fragment) -> {
            int[] cell = containingCell(at, fragment.middle(), patch.normal(facet));
            int index = elementAt(grid.cellIndex(cell[0], cell[1], cell[2]));
            if (index >= 0) {
              fragment.integrate(
                  2, (point, weight) -> sampler.accept(facet, index, local(point, cell), weight));
            }
          });
    }
  }

  private double[] local(double[] point, int[] cell) {
    double[][] lines = cells.grid().lines();
    double[] local = new double[point.length];
    Arrays.setAll(local, a -> Scalars.clamp((point[a] - lines[a][cell[a]]) / cells.width(), 0, 1));
    return local;
  }

  /** A point in a cell without an element is moved half a cell into the body. */
  private int[] containingCell(int[] at, double[] point, double[] normal) {
    return elementAt(cells.grid().cellIndex(at[0], at[1], at[2])) >= 0
        ? at
        : cells.grid().cellPosition(cells.cellAt(Vectors.plus(point, -cells.width() / 2, normal)));
  }

  public double[] force(List<SurfaceLoad> loads) {
    double[] force = newField();
    for (SurfaceLoad load : loads) {
      sample(
          load.surface(),
          (facet, index, local, weight) -> {
            double[] point = Vectors.plus(corner(index, 0), cells.width(), local);
            double[] traction = load.at(point, load.surface().normal(facet));
            addForce(force, index, local, Vectors.times(weight, traction));
          });
    }
    return force;
  }

  public void addForce(double[] field, int index, double[] local, double[] force) {
    for (int corner = 0; corner < element.corners; corner++) {
      double share = element.shape(corner, local, -1);
      for (int a = 0; a < force.length; a++) {
        field[a * lattice.nodeCount + lattice.node(index, corner)] += share * force[a];
      }
    }
  }

  public double[] valueAt(double[] field, int index, double[] local) {
    double[] value = new double[lattice.dimension];
    for (int corner = 0; corner < element.corners; corner++) {
      double share = element.shape(corner, local, -1);
      for (int a = 0; a < value.length; a++) {
        value[a] += share * field[a * lattice.nodeCount + lattice.node(index, corner)];
      }
    }
    return value;
  }

  /** Lumps a density per element to the nodes, equally in every component. */
  public double[] lumped(double[] densities) {
    double[] field = newField();
    double share = cells.cellVolume() / element.corners;
    for (int e = 0; e < densities.length; e++) {
      for (int corner = 0; corner < element.corners; corner++) {
        field[lattice.node(e, corner)] += share * densities[e];
      }
    }
    for (int a = 1; a < lattice.dimension; a++) {
      System.arraycopy(field, 0, field, a * lattice.nodeCount, lattice.nodeCount);
    }
    return field;
  }

  /** For each element, ∫ u · v dΩ by nodal quadrature. */
  public double[] integrals(double[] field, double[] other) {
    double share = cells.cellVolume() / element.corners;
    return byElement(
        e -> {
          double sum = 0;
          for (int corner = 0; corner < element.corners; corner++) {
            for (int a = 0; a < lattice.dimension; a++) {
              int row = a * lattice.nodeCount + lattice.node(e, corner);
              sum += other[row] * field[row];
            }
          }
          return share * sum;
        });
  }

  /** The gradient of a field at an element's centre. */
  public double[] gradient(double[] field, int index) {
    int d = lattice.dimension;
    double slope = 2 / (element.corners * cells.width());
    double[] gradient = new double[d * d];
    for (int corner = 0; corner < element.corners; corner++) {
      int node = lattice.node(index, corner);
      for (int a = 0; a < d; a++) {
        double value = slope * field[a * lattice.nodeCount + node];
        for (int b = 0; b < d; b++) {
          gradient[a * d + b] += (2 * (corner >> b & 1) - 1) * value;
        }
      }
    }
    return gradient;
  }

  /** Adds the forces whose work is dipole : {@link #gradient}. */
  public void addDipole(double[] field, int index, double[] dipole) {
    int d = lattice.dimension;
    double slope = 2 / (element.corners * cells.width());
    for (int corner = 0; corner < element.corners; corner++) {
      for (int i = 0; i < d * d; i++) {
        field[i / d * lattice.nodeCount + lattice.node(index, corner)] +=
            (2 * (corner >> i % d & 1) - 1) * slope * dipole[i];
      }
    }
  }

  /** For each element, ∫ σ(u) : ε(v) dΩ at full stiffness. */
  public double[] work(double[] u, double[] v) {
    ScaledField first = ScaledField.of(u);
    ScaledField second = u == v ? first : ScaledField.of(v);
    float[] work = solid.work(first.values(), second.values());
    double scale = first.unit() * second.unit() * stiffness();
    return byElement(e -> scale * work[lattice.slots[e]]);
  }
}
