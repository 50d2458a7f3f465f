package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.cage.design.LimitSurface;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * Fits a multiresolution subdivision mesh to an imported part: a coarse control mesh with its
 * creases and corners, and as many levels of detail vectors as a tolerance needs.
 */
public final class PartFit {

  /** As a fraction of the size: thinner triangles would show as false creases. */
  private static final double SLIVER = 1e-5;

  /** The factor on the edges at each attempt, which doubles the faces. */
  private static final double REFINEMENT = 0.7;

  /** Edges of the first outline along the size of the part, besides those for its turns. */
  private static final int PLANE_EDGES = 5;

  /** Edges of the first cage along the size of the part. */
  private static final int SOLID_EDGES = 14;

  /** The size of the part, in the deepest sags that the first cage's edges may have. */
  private static final int SAGS = 100;

  /** Each attempt is finer by a factor. After this many the cage is too fine to edit. */
  private static final int ATTEMPTS = 5;

  /** How often each point is moved by the gap between its limit and the target. */
  private static final int SNAPS = 12;

  /** The finest sampling of a fit, which bounds its memory and time. */
  private static final int MAX_VERTICES = 200_000;

  /** Enough work to be worth handing to another thread. */
  private static final int POINTS_PER_TASK = 500;

  private final SharpFeatures features;
  private final Surface target;
  private final Workers workers;

  /** The error is the largest distance between the two shapes. */
  public record Fitted(Multiresolution mesh, double error) {}

  private PartFit(Surface target, Workers workers) {
    this.target = target;
    this.workers = workers;
    features = new SharpFeatures(target);
  }

  /**
   * The first fit within the tolerance, or else the best. Null if all crossed themselves. In 2D it
   * takes one loop.
   */
  public static @Nullable Fitted of(
      Surface target, double size, double tolerance, Scheme scheme, Workers workers) {
    PartFit fit =
        new PartFit(
            target.dimension() == 2 ? target : target.withoutSlivers(SLIVER * size), workers);
    Fitted best = null;
    for (int attempt = 0;
        attempt < ATTEMPTS && (best == null || best.error > tolerance);
        attempt++) {
      double fineness = Math.pow(REFINEMENT, attempt);
      Cage cage =
          target.dimension() == 2
              ? fit.polygon(fineness * size / PLANE_EDGES, fineness)
              : Remesher.cage(fit.features, fineness * size / SOLID_EDGES, fineness * size / SAGS);
      if (scheme.objection(cage.topology()).isEmpty()) {
        Fitted fitted = fit.detailed(Multiresolution.of(scheme, cage), tolerance);
        best = best == null || fitted != null && fitted.error < best.error ? fitted : best;
      }
    }
    return best;
  }

  /** Between corners, a point for each length and for each turn. */
  private Cage polygon(double length, double turn) {
    List<double[]> loop =
        new ArrayList<>(
            Arrays.stream(target.ridges().loops().get(0)).mapToObj(target::point).toList());
    int count = loop.size();
    IntToDoubleFunction cosine =
        i ->
            Vectors.cosine(
                Vectors.minus(loop.get(i % count), loop.get((i + count - 1) % count)),
                Vectors.minus(loop.get((i + 1) % count), loop.get(i % count)));
    IntPredicate isCorner = i -> Surface.isSharpTurn(cosine.applyAsDouble(i));
    Collections.rotate(loop, -IntStream.range(0, count).filter(isCorner).findFirst().orElse(0));
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder corners = DoubleStream.builder();
    for (int first = 0, last; first < count; first = last) {
      last = IntStream.range(first + 1, count).filter(isCorner).findFirst().orElse(count);
      double[] shares = new double[last - first + 1];
      for (int i = first; i < last; i++) {
        shares[i - first + 1] =
            shares[i - first]
                + Vectors.distance(loop.get(i), loop.get((i + 1) % count)) / length
                + (i > first ? Math.acos(Math.min(1, cosine.applyAsDouble(i))) / turn : 0);
      }
      double[][] run =
          IntStream.rangeClosed(first, last)
              .mapToObj(i -> loop.get(i % count))
              .toArray(double[][]::new);
      double[][] spread =
          LoopSpacing.spread(
              run, shares, (int) Math.ceil(shares[last - first] + (last - first > 1 ? 0.5 : 0)));
      for (int i = 0; i < spread.length; i++) {
        points.add(spread[i][0]).add(spread[i][1]);
        corners.add(i == 0 && isCorner.test(first) ? Topology.SHARP : 0);
      }
    }
    return new Cage(Topology.loop(corners.build().toArray()), points.build().toArray());
  }

  private @Nullable Fitted detailed(Multiresolution rough, double tolerance) {
    Multiresolution mesh = rough;
    Hierarchy hierarchy = rough.hierarchy();
    Fitted best = null;
    for (int level = 0;
        level < (target.dimension() == 2 ? 8 : 4)
            && hierarchy.topology(level + 2).vertexCount() < MAX_VERTICES;
        level++) {
      mesh = mesh.edited(level, snapped(mesh, level));
      Surface limit = LimitSurface.surface(mesh, level + 2);

      Surface control = hierarchy.surface(level + 2, mesh.points(level + 2));
      double error = Math.max(farthest(limit, target), farthest(target, limit));
      if ((best == null || error < best.error)
          && limit.tree().selfIntersection() == null
          && control.tree().selfIntersection() == null) {
        best = new Fitted(mesh, error);
      }
      if (error <= tolerance) {
        break;
      }
    }
    return best;
  }

  /**
   * Moves a level's points until their limits are on the target: those of creases on its creases.
   */
  private double[] snapped(Multiresolution mesh, int level) {
    Topology topology = mesh.hierarchy().topology(level);
    BitSet creased = new BitSet();
    topology
        .creases()
        .forEach(crease -> IntStream.of(crease.from(), crease.to()).forEach(creased::set));
    double[] points = mesh.points(level).clone();
    for (int snap = 0; snap < SNAPS; snap++) {
      double[] limit = mesh.hierarchy().limit(level, points);
      workers.forEach(
          topology.vertexCount(),
          POINTS_PER_TASK,
          v -> {
            double[] place = Vectors.at(limit, v, target.dimension());
            double[] goal = features.tree(creased.get(v)).nearest(place).point();
            Vectors.addAt(points, v, topology.corners()[v] > 0 ? 0 : 1, Vectors.minus(goal, place));
          });
    }
    return points;
  }

  /** The target's facets may be large, so their centroids are measured too. */
  private double farthest(Surface from, Surface to) {
    int count = from.pointCount();
    IntFunction<double[]> sample = i -> i < count ? from.point(i) : from.centroid(i - count);
    double[] distances = new double[count + (from == target ? from.facetCount() : 0)];
    workers.forEach(
        distances.length,
        POINTS_PER_TASK,
        i -> distances[i] = to.tree().nearest(sample.apply(i)).distance());
    return Vectors.largestMagnitude(distances);
  }
}
