package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/** A fragment of a facet, in the coordinates of the unit cell that it lies in. */
record CellFacet(int cell, Fragment fragment, @Nullable Wall wall) {
  /** A whole cross-section of a cell. The flat faces of parts are made of these, all alike. */
  record Wall(int axis, double place, double facing) {}

  private static final int FACETS_PER_TASK = 64;

  /** Cuts a surface along the grid, and returns the fragments in the order of their cells. */
  static List<CellFacet> cut(Surface surface, SplineSpace space, Workers workers) {
    Grid grid = space.grid();
    GridCutter cutter = new GridCutter(grid);
    int count = surface.facetCount();
    int chunk = Math.max(1, Math.min(FACETS_PER_TASK, count / 16));
    List<CellFacet> all = new ArrayList<>();
    workers
        .map(
            (count + chunk - 1) / chunk,
            task -> {
              List<CellFacet> found = new ArrayList<>();
              for (int f = task * chunk; f < Math.min(count, (task + 1) * chunk); f++) {
                int facet = f;
                cutter.cut(
                    surface,
                    facet,
                    (cell, fragment) ->
                        found.add(
                            new CellFacet(
                                grid.cellIndex(cell[0], cell[1], cell[2]),
                                local(grid, cell, fragment),
                                null)));
              }
              return found;
            })
        .forEach(all::addAll);
    all.sort(Comparator.comparingInt(CellFacet::cell));
    List<CellFacet> merged = new ArrayList<>();
    grouped(all, 1).forEach(group -> merged.addAll(asWall(group)));
    return merged;
  }

  private static List<CellFacet> asWall(List<CellFacet> group) {
    CellFacet first = group.get(0);
    int d = first.fragment.dimension();
    for (int axis = 0; axis < d; axis++) {
      double place = first.fragment.corners()[axis];
      double area = 0;
      for (CellFacet part : group) {
        area +=
            part.fragment.min(axis) == place && part.fragment.max(axis) == place
                ? part.fragment.measure() * part.normal()[axis]
                : Double.NaN;
      }
      if (Math.abs(Math.abs(area) - 1) < 1e-13) {
        return List.of(
            new CellFacet(first.cell, first.fragment, new Wall(axis, place, Math.signum(area))));
      }
    }
    return group;
  }

  double measure() {
    return wall != null ? 1 : fragment.measure();
  }

  /** Splits an ordered list where the cell's number, divided by a stride, changes. */
  static List<List<CellFacet>> grouped(List<CellFacet> facets, int stride) {
    List<List<CellFacet>> groups = new ArrayList<>();
    for (int from = 0, to = 1; to <= facets.size(); to++) {
      if (to == facets.size() || facets.get(to).cell / stride != facets.get(from).cell / stride) {
        groups.add(facets.subList(from, to));
        from = to;
      }
    }
    return groups;
  }

  private static Fragment local(Grid grid, int[] cell, Fragment fragment) {
    double[] corners = fragment.corners().clone();
    for (int i = 0; i < corners.length; i++) {
      int a = i % grid.dimension();
      corners[i] = (corners[i] - grid.lines()[a][cell[a]]) / grid.width(a, cell[a]);
    }
    return new Fragment(grid.dimension(), corners);
  }

  /** The outward unit normal in the unit cell, or zero if the fragment has no area. */
  double[] normal() {
    if (wall != null) {
      return Vectors.times(wall.facing, Vectors.axis(fragment.dimension(), wall.axis));
    }
    return normalOf(fragment);
  }

  static double[] normalOf(Fragment fragment) {
    double[] c = fragment.corners();
    if (fragment.dimension() == 2) {
      return Vectors.unit(new double[] {c[3] - c[1], c[0] - c[2]});
    }
    double[] sum = new double[3];
    for (int i = 3; i + 3 < c.length; i += 3) {
      for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3;
        int e = (a + 2) % 3;
        sum[a] +=
            (c[i + b] - c[b]) * (c[i + 3 + e] - c[e]) - (c[i + e] - c[e]) * (c[i + 3 + b] - c[b]);
      }
    }
    return Vectors.unit(sum);
  }

  /** The true outward normal, times the true area that a unit of the fragment's area stands for. */
  double[] stretchedNormal(SplineSpace space) {
    int[] at = space.grid().cellPosition(cell);
    double[] normal = normal();
    for (int a = 0; a < normal.length; a++) {
      normal[a] *= space.cellVolume(at) / space.axis(a).width(at[a]);
    }
    return normal;
  }

  /**
   * The integrals of the Lagrange polynomials, or of their integrals along x and then their
   * shadows.
   */
  double[] moments(CellPoints points, boolean integratedAlongX) {
    if (wall != null) {
      return Moments.ofWall(points, integratedAlongX, wall);
    }
    Moments moments = new Moments(points, integratedAlongX);
    moments.add(fragment, 1);
    return moments.take();
  }

  /** Takes a quadrature point in the unit cell and in space, with its weight in the unit cell. */
  interface Sink {
    void accept(double[] local, double[] point, double weight);
  }

  /**
   * A penalty magnifies any error of the quadrature, so it is exact for a product of two fields of
   * the space.
   */
  void integrate(SplineSpace space, Sink sink) {
    int d = space.dimension();
    int[] at = space.cellPosition(cell);
    outline()
        .integrate(
            wall != null ? 2 * space.degree() + 2 - d : 2 * d * space.degree(),
            (local, weight) -> sink.accept(local, space.toPoint(at, local), weight));
  }

  /** The fragment, or all of a wall. */
  Fragment outline() {
    if (wall == null) {
      return fragment;
    }
    int d = fragment.dimension();
    int[] turn = d == 2 ? new int[] {wall.axis, 1 - wall.axis} : new int[] {0, 1, 3, 2};
    double[] corners = new double[turn.length * d];
    for (int c = 0; c < turn.length; c++) {
      int bits = turn[wall.facing > 0 ? c : turn.length - 1 - c];
      for (int a = 0; a < d; a++) {
        corners[c * d + (wall.axis + a) % d] = a == 0 ? wall.place : bits >> a - 1 & 1;
      }
    }
    return new Fragment(d, corners);
  }
}
