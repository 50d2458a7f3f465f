package org.entasis.subdivision.multiresolution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.mesh.Cage;

/**
 * A multiresolution subdivision surface or curve: P(l) = S P(l − 1) + F(l) d(l). Each level
 * subdivides the previous one and adds details d, in the local frames F of the subdivided mesh. It
 * is immutable, and callers must not modify the arrays that it takes or returns.
 */
public final class Multiresolution {
  private static final double[] NO_DETAILS = {};

  private final Hierarchy hierarchy;
  private final double[] base;
  private final List<double[]> details;

  /**
   * Takes the details of level 1, 2 and so on. Each is empty, or holds for one vertex after another
   * its offset (t, n) in 2D, or (t₁, t₂, n) in 3D, along its tangents and normal.
   */
  public Multiresolution(Hierarchy hierarchy, double[] base, List<double[]> details) {
    this.hierarchy = hierarchy;
    this.base = base;
    int depth = details.size();
    while (depth > 0 && details.get(depth - 1).length == 0) {
      depth--;
    }
    this.details = List.copyOf(details.subList(0, depth));
  }

  /** A control mesh with no details. */
  public static Multiresolution of(Scheme scheme, Cage cage) {
    return new Multiresolution(new Hierarchy(scheme, cage.topology()), cage.points(), List.of());
  }

  public Hierarchy hierarchy() {
    return hierarchy;
  }

  /** The finest level that has details. */
  public int depth() {
    return details.size();
  }

  /** A level's details, which are empty if it has none. */
  public double[] details(int level) {
    return level <= depth() ? details.get(level - 1) : NO_DETAILS;
  }

  /** The control points at a level. */
  public double[] points(int level) {
    return synthesise(0, base, level);
  }

  /** Synthesis: the control points at level {@code to}, from given ones at level {@code from}. */
  public double[] synthesise(int from, double[] points, int to) {
    double[] current = points;
    for (int level = from + 1; level <= to; level++) {
      current = withDetails(level, hierarchy.subdivide(level - 1, current));
    }
    return current;
  }

  private double[] withDetails(int level, double[] smooth) {
    double[] offsets = details(level);
    return offsets.length == 0
        ? smooth
        : Vectors.plus(smooth, 1, hierarchy.frames(level, smooth).toGlobal(offsets));
  }

  /**
   * Analysis: replaces one level's control points. Finer details are kept, and coarser levels
   * follow by least squares.
   */
  public Multiresolution edited(int level, double[] points) {
    List<double[]> changed = new ArrayList<>(details);
    while (changed.size() < level) {
      changed.add(NO_DETAILS);
    }
    double noise = Box.around(points, hierarchy.dimension()).tolerance(1e-13);
    double[] fine = points;
    for (int l = level; l > 0; l--) {
      double[] coarse = hierarchy.coarsen(l - 1, fine, points(l - 1));
      double[] smooth = hierarchy.subdivide(l - 1, coarse);
      double[] offsets = Vectors.minus(fine, smooth);
      boolean isSmooth = Vectors.largestMagnitude(offsets) <= noise;
      changed.set(l - 1, isSmooth ? NO_DETAILS : hierarchy.frames(l, smooth).toLocal(offsets));
      fine = coarse;
    }
    return new Multiresolution(hierarchy, fine, changed);
  }

  /**
   * The adjoint of {@link #synthesise}: turns a gradient with respect to level {@code to} into one
   * with respect to the given points at level {@code from}. It includes the rotation of the local
   * frames.
   */
  public double[] pullBack(int from, double[] points, int to, double[] gradient) {
    if (from == to) {
      return gradient;
    }
    int width = hierarchy.dimension();
    int level = from + 1;
    double[] smooth = hierarchy.subdivide(from, points);
    double[] byFine = pullBack(level, withDetails(level, smooth), to, gradient);
    double[] bySmooth = byFine;
    if (details(level).length > 0) {
      List<double[]> byTangent = hierarchy.frames(level, smooth).pullBack(details(level), byFine);
      for (int t = 0; t < byTangent.size(); t++) {
        Stencils backward = hierarchy.transposed(hierarchy.tangents(level).get(t));
        bySmooth = Vectors.plus(bySmooth, 1, backward.apply(byTangent.get(t), width));
      }
    }
    return hierarchy.transposed(hierarchy.step(from)).apply(bySmooth, width);
  }

  /** The vertices of a coarse level that influence any of some vertices of a finer one. */
  public BitSet influencing(int from, int to, BitSet vertices) {
    int width = hierarchy.dimension();
    BitSet fine = vertices;
    for (int level = to; level > from; level--) {
      BitSet smooth = (BitSet) fine.clone();
      double[] offsets = details(level);
      if (offsets.length > 0) {
        int[] detailed =
            fine.stream().filter(v -> Vectors.norm(Vectors.at(offsets, v, width)) > 0).toArray();
        hierarchy.tangents(level).forEach(tangent -> markSources(tangent, detailed, smooth));
      }
      fine = new BitSet();
      markSources(hierarchy.step(level - 1), smooth.stream().toArray(), fine);
    }
    return fine;
  }

  private static void markSources(Stencils stencils, int[] rows, BitSet marks) {
    for (int row : rows) {
      stencils.forEach(row, (source, weight) -> marks.set(source));
    }
  }
}
