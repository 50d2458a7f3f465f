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
import org.entasis.geometry.Scalars;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * The boundary within one cell, in reference coordinates. It consists of connected sheets, each of
 * which divides the cell in two. Sheets with only material between them bound the same piece of
 * material.
 */
final class CellSurface {
  /** Vertices that agree to this many bits are merged, so narrower gaps count as closed. */
  private static final int KEY_BITS = 20;

  /** The cosine of 50°. If all normals are this near their mean, no two sheets face each other. */
  private static final double ALIGNED_COSINE = 0.64;

  /** How far inside the material a sheet's test point lies, in cell widths. */
  private static final double PROBE_DEPTH = 1e-7;

  /** A coordinate above this lies on the cell's upper face, up to rounding. */
  private static final double UPPER_FACE = 1 - 1e-10;

  /** Smaller fragments, left where a mesh edge grazes a cell edge, have no reliable normal. */
  private static final double MIN_AREA = 1e-12;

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
            .filter(fragment -> fragment.measure() > MIN_AREA)
            .toList());
  }

  /** The boundary of each connected piece of material in the cell. */
  List<CellSurface> pieces() {
    List<CellSurface> sheets =
        fragments.size() < 2 || hasAlignedNormals() ? List.of(this) : sheets();
    if (sheets.size() == 1) {
      return List.of(this);
    }
    List<double[]> probes = sheets.stream().map(CellSurface::probe).toList();
    Map<BitSet, List<Fragment>> bySides = new LinkedHashMap<>();
    for (int i = 0; i < sheets.size(); i++) {
      BitSet beyond = new BitSet();
      for (int k = 0; k < sheets.size(); k++) {
        beyond.set(k, k != i && sheets.get(k).separates(probes.get(i), probes.get(k)));
      }
      bySides.computeIfAbsent(beyond, key -> new ArrayList<>()).addAll(sheets.get(i).fragments);
    }
    return bySides.values().stream().map(own -> new CellSurface(dimension, own)).toList();
  }

  private boolean hasAlignedNormals() {
    List<double[]> normals =
        fragments.stream()
            .map(CellFacet::normalOf)
            .filter(normal -> Vectors.norm(normal) > 0)
            .toList();
    double[] mean =
        Vectors.unit(
            normals.stream().reduce(new double[dimension], (a, b) -> Vectors.plus(a, 1, b)));
    return normals.stream().allMatch(normal -> Vectors.dot(normal, mean) > ALIGNED_COSINE);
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
      key = key << KEY_BITS + 1 | Math.round(Scalars.clamp(coordinate, 0, 1) * (1 << KEY_BITS));
    }
    return key;
  }

  /** Keys of the vertices on the lower (0) or upper (1) cell face, which its neighbour shares. */
  Set<Long> cornersOn(int axis, int side) {
    Set<Long> keys = new HashSet<>();
    for (Fragment fragment : fragments) {
      for (int c = 0; c < fragment.size(); c++) {
        double[] corner = fragment.corner(c);
        if (Math.abs(corner[axis] - side) * (1 << KEY_BITS) < 1) {
          corner[axis] = 0;
          keys.add(key(corner));
        }
      }
    }
    return keys;
  }

  /** A point just inside the material. Irrational weights keep it off mesh lines. */
  private double[] probe() {
    Fragment largest = Collections.max(fragments, Comparator.comparingDouble(Fragment::measure));
    double[] point = new double[dimension];
    double total = 0;
    for (int c = 0; c < largest.size(); c++) {
      Vectors.addAt(point, 0, Math.sqrt(c + 2), largest.corner(c));
      total += Math.sqrt(c + 2);
    }
    return Vectors.plus(Vectors.times(1 / total, point), -PROBE_DEPTH, CellFacet.normalOf(largest));
  }

  /** Whether the segment between two points crosses this sheet an odd number of times. */
  private boolean separates(double[] from, double[] to) {
    return fragments.stream().filter(fragment -> isCrossed(fragment, from, to)).count() % 2 == 1;
  }

  private boolean isCrossed(Fragment fragment, double[] from, double[] to) {
    double[] normal = CellFacet.normalOf(fragment);
    double before = Vectors.height(from, fragment.corner(0), normal);
    double after = Vectors.height(to, fragment.corner(0), normal);
    if (before * after >= 0) {
      return false;
    }
    double[] hit = Vectors.lerp(from, to, before / (before - after));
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
                        Vectors.triangleNormal(
                            hit, fragment.corner(c), fragment.corner((c + 1) % fragment.size())))
                    >= 0);
  }

  /**
   * The piece's moment-fitted weights, by the divergence theorem along x. That also needs the
   * piece's part of the cell face x = 1. Each edge on that face adds the trapezium down to y = 0,
   * and each edge end at y = 1 adds the strip down to z = 0. The sum is right up to an integer
   * multiple of the whole cell, which is then removed.
   */
  double[] weights(CellGaussPoints points) {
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
      addUpperFaceStrips(fragment, add);
    }
    // Rounding may leave an empty sliver just below zero.
    return Vectors.plus(sum, -Math.floor(Arrays.stream(sum).sum() + 1e-11), points.whole());
  }

  private void addUpperFaceStrips(Fragment fragment, Consumer<Fragment> strips) {
    for (int c = 0; c < fragment.size(); c++) {
      double[] a = fragment.corner(c);
      double[] b = fragment.corner((c + 1) % fragment.size());
      if (dimension == 2 && a[0] > UPPER_FACE) {
        strips.accept(
            new Fragment(2, c == 0 ? new double[] {1, 0, 1, a[1]} : new double[] {1, a[1], 1, 0}));
      } else if (dimension == 3 && a[0] > UPPER_FACE && b[0] > UPPER_FACE) {
        strips.accept(onUpperFace(b[1], b[2], a[1], a[2], 0, a[2], 0, b[2]));
        if (a[1] > UPPER_FACE) {
          strips.accept(onUpperFace(0, a[2], 1, a[2], 1, 0, 0, 0));
        }
        if (b[1] > UPPER_FACE) {
          strips.accept(onUpperFace(1, b[2], 0, b[2], 0, 0, 1, 0));
        }
      }
    }
  }

  /** A polygon on the face x = 1, from the y and z of each vertex. */
  private static Fragment onUpperFace(double... across) {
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
