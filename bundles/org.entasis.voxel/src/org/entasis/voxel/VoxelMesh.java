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
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.SurfaceLoad;

/**
 * Linear elements on some cells of a grid. They are numbered in the grid's order, and arrays "by
 * element" follow that. A field has a number for each axis and node, with all nodes of one axis
 * together.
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

  /**
   * Takes a quadrature point of a facet, with an element that holds it and its coordinates there,
   * from 0 to 1.
   */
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
    return lattice.places.length;
  }

  public int cell(int index) {
    return lattice.places[index];
  }

  /** Bit a of the corner's number says on which side of axis a it is. */
  double[] corner(int index, int corner) {
    double[] point = cells.centre(cell(index));
    Arrays.setAll(point, a -> point[a] + ((corner >> a & 1) - 0.5) * cells.width());
    return point;
  }

  /** A function of the place, at the nodes. */
  public double[] field(UnaryOperator<double[]> function) {
    double[] field = newField();
    lattice.cornerPlaces.stream()
        .forEach(
            place -> {
              int[] at = lattice.nodePosition(place);
              double[] value =
                  function.apply(
                      IntStream.range(0, lattice.dimension)
                          .mapToDouble(a -> cells.grid().lines()[a][at[a]])
                          .toArray());
              for (int a = 0; a < value.length; a++) {
                field[a * lattice.nodeCount + lattice.nodeAt(place)] = value[a];
              }
            });
    return field;
  }

  /** The element in a cell, or a negative number. */
  public int elementAt(int cell) {
    return Arrays.binarySearch(lattice.places, cell);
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

  /** From values by cell. */
  public double[] gathered(double[] byCell) {
    return byElement(e -> byCell[lattice.places[e]]);
  }

  /** To values by cell, which are 0 where there is no element. */
  public double[] scattered(double[] byElement) {
    double[] values = new double[cells.grid().cellCount()];
    for (int e = 0; e < byElement.length; e++) {
      values[lattice.places[e]] = byElement[e];
    }
    return values;
  }

  public double[] newField() {
    return new double[lattice.length()];
  }

  /** A field of another mesh on the same grid, which is 0 where that has no node. */
  public double[] adopted(VoxelMesh other, double[] field) {
    double[] own = newField();
    lattice.cornerPlaces.stream()
        .filter(other.lattice.cornerPlaces::get)
        .forEach(
            place -> {
              for (int a = 0; a < lattice.dimension; a++) {
                own[a * lattice.nodeCount + lattice.nodeAt(place)] =
                    field[a * other.lattice.nodeCount + other.lattice.nodeAt(place)];
              }
            });
    return own;
  }

  /** The stiffness of a whole cell over that of the unit element. */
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
            int[] holder = holder(at, fragment.middle(), patch.normal(facet));
            int index = elementAt(grid.cellIndex(holder[0], holder[1], holder[2]));
            if (index >= 0) {
              fragment.integrate(
                  2,
                  (point, weight) -> {
                    double[] local = new double[point.length];
                    Arrays.setAll(
                        local,
                        a ->
                            Math.max(
                                0,
                                Math.min(
                                    1, (point[a] - grid.lines()[a][holder[a]]) / cells.width())));
                    sampler.accept(facet, index, local, weight);
                  });
            }
          });
    }
  }

  /**
   * Surface on a grid line, or in a cell that the body only grazes, belongs to the cell beneath it.
   */
  private int[] holder(int[] at, double[] point, double[] normal) {
    return elementAt(cells.grid().cellIndex(at[0], at[1], at[2])) >= 0
        ? at
        : cells.grid().cellPosition(cells.cellAt(Vectors.plus(point, -cells.width() / 2, normal)));
  }

  public double[] force(List<SurfaceLoad> loads) {
    double[] force = newField();
    for (SurfaceLoad load : loads) {
      sample(
          load.surface(),
          (facet, index, local, weight) ->
              addForce(
                  force,
                  index,
                  local,
                  Vectors.times(
                      weight,
                      load.at(
                          Vectors.plus(corner(index, 0), cells.width(), local),
                          load.surface().normal(facet)))));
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

  /**
   * A field that has each element's amount per unit volume, lumped at its corners, in every
   * component.
   */
  public double[] lumped(double[] amounts) {
    double[] field = newField();
    double share = cells.cellVolume() / element.corners;
    for (int e = 0; e < amounts.length; e++) {
      for (int corner = 0; corner < element.corners; corner++) {
        field[lattice.node(e, corner)] += share * amounts[e];
      }
    }
    for (int a = 1; a < lattice.dimension; a++) {
      System.arraycopy(field, 0, field, a * lattice.nodeCount, lattice.nodeCount);
    }
    return field;
  }

  /** By element: the lumped integral of the product of two fields. */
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

  /** The gradient of a field at the middle of an element. */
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

  /** By element: ∫ σ(u) : ε(v), if it were solid. */
  public double[] work(double[] u, double[] v) {
    Scaled first = Scaled.of(u);
    Scaled second = u == v ? first : Scaled.of(v);
    float[] work = solid.work(first.values(), second.values());
    double scale = first.unit() * second.unit() * stiffness();
    return byElement(e -> scale * work[lattice.slots[e]]);
  }
}
