package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * The body's surface within one cell, in the unit cell's coordinates. It falls into connected
 * sheets, each of which parts the cell in two. Sheets that see each other through material bound
 * one piece.
 */
final class CellSurface {
  /**
   * Corners are the same if they agree in this many bits of the cell. Narrower gaps count as shut.
   */
  private static final int BITS = 20;

  /**
   * Sheets can face each other only if a normal is further from the mean than this cosine, that of
   * 50°.
   */
  private static final double ONE_WAY = 0.64;

  /** In cells: how far within the material a sheet's probe lies. */
  private static final double DEPTH = 1e-7;

  /** A coordinate beyond this is on the far wall, but for the rounding of where two cuts meet. */
  private static final double FAR = 1 - 1e-10;

  /** A smaller fragment has no reliable normal. It is left where an edge grazes the cell's own. */
  private static final double SPECK = 1e-12;

  private final int dimension;
  private final List<Fragment> fragments;

  private CellSurface(int dimension, List<Fragment> fragments) {
    this.dimension = dimension;
    this.fragments = fragments;
  }

  static CellSurface of(List<CellFacet> facets) {
    return new CellSurface(
        facets.get(0).fragment().dimension(),
        facets.stream()
            .map(CellFacet::outline)
            .filter(fragment -> fragment.measure() > SPECK)
            .toList());
  }

  /**
   * The surface of each piece of material. Sheets that face much the same way leave no gap between
   * them, and are kept as one.
   */
  List<CellSurface> pieces() {
    List<CellSurface> sheets = fragments.size() < 2 || facesOneWay() ? List.of(this) : sheets();
    if (sheets.size() == 1) {
      return List.of(this);
    }
    List<double[]> probes = sheets.stream().map(CellSurface::probe).toList();
    Map<BitSet, List<Fragment>> bySides = new LinkedHashMap<>();
    for (int i = 0; i < sheets.size(); i++) {
      BitSet beyond = new BitSet();
      for (int k = 0; k < sheets.size(); k++) {
        beyond.set(k, k != i && sheets.get(k).parts(probes.get(i), probes.get(k)));
      }
      bySides.computeIfAbsent(beyond, key -> new ArrayList<>()).addAll(sheets.get(i).fragments);
    }
    return bySides.values().stream().map(own -> new CellSurface(dimension, own)).toList();
  }

  private boolean facesOneWay() {
    List<double[]> normals =
        fragments.stream()
            .map(CellFacet::normalOf)
            .filter(normal -> Vectors.norm(normal) > 0)
            .toList();
    double[] mean =
        Vectors.unit(
            normals.stream().reduce(new double[dimension], (a, b) -> Vectors.plus(a, 1, b)));
    return normals.stream().allMatch(normal -> Vectors.dot(normal, mean) > ONE_WAY);
  }

  private List<CellSurface> sheets() {
    UnionFind sheets = new UnionFind(fragments.size());
    Map<Long, Integer> firstAtCorner = new HashMap<>();
    for (int i = 0; i < fragments.size(); i++) {
      for (int c = 0; c < fragments.get(i).size(); c++) {
        Integer other = firstAtCorner.putIfAbsent(key(fragments.get(i).corner(c)), i);
        if (other != null) {
          sheets.union(i, other);
        }
      }
    }
    return sheets.sets().stream()
        .map(
            own -> new CellSurface(dimension, Arrays.stream(own).mapToObj(fragments::get).toList()))
        .toList();
  }

  private static long key(double[] corner) {
    long key = 0;
    for (double coordinate : corner) {
      key = key << BITS + 1 | Math.round(Math.max(0, Math.min(1, coordinate)) * (1 << BITS));
    }
    return key;
  }

  /** Names the corners on a wall, in a way that the cell beyond it shares. The side is 0 or 1. */
  Set<Long> cornersOn(int axis, int side) {
    Set<Long> keys = new HashSet<>();
    for (Fragment fragment : fragments) {
      for (int c = 0; c < fragment.size(); c++) {
        double[] corner = fragment.corner(c);
        if (Math.abs(corner[axis] - side) * (1 << BITS) < 1) {
          corner[axis] = 0;
          keys.add(key(corner));
        }
      }
    }
    return keys;
  }

  /**
   * A point just within the material. Uneven weights keep it off the lines that a mesh is drawn on.
   */
  private double[] probe() {
    Fragment largest = Collections.max(fragments, Comparator.comparingDouble(Fragment::measure));
    double[] point = new double[dimension];
    double total = 0;
    for (int c = 0; c < largest.size(); c++) {
      Vectors.addAt(point, 0, Math.sqrt(c + 2), largest.corner(c));
      total += Math.sqrt(c + 2);
    }
    return Vectors.plus(Vectors.times(1 / total, point), -DEPTH, CellFacet.normalOf(largest));
  }

  /** Whether this sheet lies between two points. */
  private boolean parts(double[] from, double[] to) {
    return fragments.stream().filter(fragment -> isCrossed(fragment, from, to)).count() % 2 == 1;
  }

  private boolean isCrossed(Fragment fragment, double[] from, double[] to) {
    double[] normal = CellFacet.normalOf(fragment);
    double before = Vectors.dot(normal, Vectors.minus(from, fragment.corner(0)));
    double after = Vectors.dot(normal, Vectors.minus(to, fragment.corner(0)));
    if (before * after >= 0) {
      return false;
    }
    double[] hit = Vectors.plus(from, before / (before - after), Vectors.minus(to, from));
    if (dimension == 2) {
      return Vectors.dot(
              Vectors.minus(fragment.corner(0), hit), Vectors.minus(fragment.corner(1), hit))
          < 0;
    }
    return IntStream.range(0, fragment.size())
        .allMatch(
            c ->
                Vectors.dot(
                        normal,
                        Vectors.cross(
                            Vectors.minus(fragment.corner(c), hit),
                            Vectors.minus(fragment.corner((c + 1) % fragment.size()), hit)))
                    >= 0);
  }

  /**
   * The weights that integrate over the piece. The divergence theorem along x needs the piece's
   * share of the wall x = 1 too. Each edge on that wall adds the strip down to y = 0, and each end
   * of one at y = 1 adds the strip down to z = 0. That is right but for a whole number of cells,
   * which is removed.
   */
  double[] weights(CellPoints points) {
    double[] sum = new double[points.size()];
    Consumer<Fragment> add =
        fragment -> {
          double facing = CellFacet.normalOf(fragment)[0];
          if (facing != 0) {
            Vectors.addAt(
                sum,
                0,
                facing,
                Arrays.copyOf(new CellFacet(0, fragment, null).moments(points, true), sum.length));
          }
        };
    for (Fragment fragment : fragments) {
      add.accept(fragment);
      closeOnFarWall(fragment, add);
    }
    // Rounding may leave an empty sliver just below zero.
    return Vectors.plus(sum, -Math.floor(Arrays.stream(sum).sum() + 1e-11), points.whole());
  }

  private void closeOnFarWall(Fragment fragment, Consumer<Fragment> strips) {
    for (int c = 0; c < fragment.size(); c++) {
      double[] a = fragment.corner(c);
      double[] b = fragment.corner((c + 1) % fragment.size());
      if (dimension == 2 && a[0] > FAR) {
        strips.accept(
            new Fragment(2, c == 0 ? new double[] {1, 0, 1, a[1]} : new double[] {1, a[1], 1, 0}));
      } else if (dimension == 3 && a[0] > FAR && b[0] > FAR) {
        strips.accept(onFarWall(b[1], b[2], a[1], a[2], 0, a[2], 0, b[2]));
        if (a[1] > FAR) {
          strips.accept(onFarWall(0, a[2], 1, a[2], 1, 0, 0, 0));
        }
        if (b[1] > FAR) {
          strips.accept(onFarWall(1, b[2], 0, b[2], 0, 0, 1, 0));
        }
      }
    }
  }

  /** Takes y and z of each corner. */
  private static Fragment onFarWall(double... across) {
    return new Fragment(
        3,
        IntStream.range(0, across.length / 2 * 3)
            .mapToDouble(i -> i % 3 == 0 ? 1 : across[i / 3 * 2 + i % 3 - 1])
            .toArray());
  }

  FacetTree tree() {
    SurfaceBuilder builder = new SurfaceBuilder(dimension);
    fragments.forEach(fragment -> fragment.addTo(builder));
    return builder.build().tree();
  }
}
