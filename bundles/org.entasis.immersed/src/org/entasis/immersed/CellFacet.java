package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A facet of the boundary, clipped to one grid cell and mapped to the reference cell [0, 1]ᵈ.
 *
 * @param section not null if this stands for a complete cross-section of the cell
 */
record CellFacet(int cell, Fragment fragment, @Nullable CrossSection section) {
  /**
   * A complete axis-aligned cross-section of a cell. Flat faces consist mostly of these, so their
   * integrals are computed once and shared.
   *
   * @param facing the sign of the outward normal along the axis
   */
  record CrossSection(int axis, double place, double facing) {}

  private static final int FACETS_PER_TASK = 64;

  /** Clips a surface to the grid's cells, and returns the fragments sorted by cell. */
  static List<CellFacet> cut(Surface surface, SplineSpace space, Workers workers) {
    return cut(surface, space, false, workers).inCells;
  }

  /**
   * A surface's fragments, sorted by cell.
   *
   * @param shadows what lies beyond a cell along x and before the space's next, projected on the
   *     cell's upper face
   */
  record Clipped(List<CellFacet> inCells, List<CellFacet> shadows) {}

  static Clipped cut(Surface surface, SplineSpace space, boolean withShadows, Workers workers) {
    GridCutter cutter = new GridCutter(space.grid(), space.cells());
    int count = surface.facetCount();
    int chunk = Scalars.clamp(count / 16, 1, FACETS_PER_TASK);
    List<Clipped> parts =
        workers.map(
            (count + chunk - 1) / chunk,
            task -> {
              Clipped found = new Clipped(new ArrayList<>(), new ArrayList<>());
              GridCutter.FragmentSink inCell =
                  (cell, fragment) ->
                      found.inCells.add(
                          new CellFacet(
                              space.cells().numberOf(cell),
                              toReference(space.grid(), cell, fragment),
                              null));
              GridCutter.FragmentSink beyond =
                  (cell, fragment) -> {
                    int before = withShadows ? space.cells().lastUpTo(cell) : -1;
                    if (before >= 0) {
                      Fragment shadow = toReference(space.grid(), cell, fragment);
                      for (int i = 0; i < shadow.corners().length; i += shadow.dimension()) {
                        shadow.corners()[i] = 1;
                      }
                      found.shadows.add(new CellFacet(before, shadow, null));
                    }
                  };
              for (int f = task * chunk; f < Math.min(count, (task + 1) * chunk); f++) {
                cutter.cut(surface, f, inCell, beyond);
              }
              return found;
            });
    List<CellFacet> merged = new ArrayList<>();
    grouped(sorted(parts, Clipped::inCells))
        .forEach(group -> merged.addAll(mergedIfCrossSection(group)));
    return new Clipped(merged, sorted(parts, Clipped::shadows));
  }

  private static List<CellFacet> sorted(
      List<Clipped> parts, Function<Clipped, List<CellFacet>> which) {
    List<CellFacet> all = new ArrayList<>();
    parts.forEach(part -> all.addAll(which.apply(part)));
    all.sort(Comparator.comparingInt(CellFacet::cell));
    return all;
  }

  /** Merges a cell's fragments into one, if together they are a complete cross-section. */
  private static List<CellFacet> mergedIfCrossSection(List<CellFacet> group) {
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
            new CellFacet(
                first.cell, first.fragment, new CrossSection(axis, place, Math.signum(area))));
      }
    }
    return group;
  }

  double measure() {
    return section != null ? 1 : fragment.measure();
  }

  /** Groups sorted fragments by cell. */
  static List<List<CellFacet>> grouped(List<CellFacet> facets) {
    List<List<CellFacet>> groups = new ArrayList<>();
    for (int from = 0, to = 1; to <= facets.size(); to++) {
      if (to == facets.size() || facets.get(to).cell != facets.get(from).cell) {
        groups.add(facets.subList(from, to));
        from = to;
      }
    }
    return groups;
  }

  private static Fragment toReference(Grid grid, int[] cell, Fragment fragment) {
    double[] corners = fragment.corners().clone();
    for (int i = 0; i < corners.length; i++) {
      int a = i % grid.dimension();
      corners[i] = (corners[i] - grid.lines()[a][cell[a]]) / grid.width(a, cell[a]);
    }
    return new Fragment(grid.dimension(), corners);
  }

  /** The outward unit normal in the reference cell, or zero if the fragment has no area. */
  double[] normal() {
    if (section != null) {
      return Vectors.times(section.facing, Vectors.axis(fragment.dimension(), section.axis));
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

  /** The physical normal times the ratio of physical to reference area (Nanson's formula). */
  double[] scaledNormal(SplineSpace space) {
    int[] at = space.cellPosition(cell);
    double[] normal = normal();
    for (int a = 0; a < normal.length; a++) {
      normal[a] *= space.cellVolume(at) / space.axis(a).width(at[a]);
    }
    return normal;
  }

  /** The moments of this fragment, laid out as by {@link LagrangeMoments#take}. */
  double[] moments(CellGaussPoints points, boolean integratedAlongX) {
    if (section != null) {
      return LagrangeMoments.ofCrossSection(points, integratedAlongX, section);
    }
    LagrangeMoments moments = new LagrangeMoments(points, integratedAlongX);
    moments.add(fragment, 1);
    return moments.take();
  }

  /** Receives a quadrature point's reference and physical coordinates, and its reference weight. */
  interface QuadratureVisitor {
    void accept(double[] local, double[] point, double weight);
  }

  /** Visits a rule that is exact for spline products, as Nitsche's penalty magnifies errors. */
  void integrate(SplineSpace space, QuadratureVisitor visitor) {
    int d = space.dimension();
    int[] at = space.cellPosition(cell);
    outline()
        .integrate(
            section != null ? 2 * space.degree() + 2 - d : 2 * d * space.degree(),
            (local, weight) -> visitor.accept(local, space.toPoint(at, local), weight));
  }

  /** The fragment's polygon, or that of the complete cross-section. */
  Fragment outline() {
    if (section == null) {
      return fragment;
    }
    int d = fragment.dimension();
    int[] cornerOrder =
        d == 2 ? new int[] {section.axis, 1 - section.axis} : new int[] {0, 1, 3, 2};
    double[] corners = new double[cornerOrder.length * d];
    for (int c = 0; c < cornerOrder.length; c++) {
      int bits = cornerOrder[section.facing > 0 ? c : cornerOrder.length - 1 - c];
      for (int a = 0; a < d; a++) {
        corners[c * d + (section.axis + a) % d] = a == 0 ? section.place : bits >> a - 1 & 1;
      }
    }
    return new Fragment(d, corners);
  }
}
