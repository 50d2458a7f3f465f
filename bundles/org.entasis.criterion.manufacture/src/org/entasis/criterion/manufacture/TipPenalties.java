package org.entasis.criterion.manufacture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Penalises the facets of a tip that hangs in mid-air for how far they lie below its root. They can
 * draw back, or the notch beside the root can fill.
 */
final class TipPenalties implements FacetPenalties {
  /** A tip has few facets, and one of them ruins a print. */
  private static final double WEIGHT = 10;

  /** In cells: the surface is to pass the root's height by this, so that it slopes. */
  private static final double SPARE = 0.5;

  /** In cells. A strut that only carries a print would otherwise part, and leave a tip. */
  private static final double THINNEST_STRUT = 1.5;

  private final Workpiece body;
  private final FacetPenalties struts;
  private final Surface surface;
  private final double[] up;
  private final double cell;
  private final List<List<Integer>> facetsAt;

  /** For each facet of a tip, the vertex at its root. */
  private final Map<Integer, Integer> roots = new HashMap<>();

  TipPenalties(Workpiece body, double[] up, double longest, double cell) {
    this.body = body;
    this.cell = cell;
    surface = body.surface();
    struts = new WallPenalties(body, THINNEST_STRUT * cell, cell);
    this.up = up;
    facetsAt = body.facetsAtPoints();
    double bed = body.bed(up);
    IntStream.range(0, surface.pointCount())
        .filter(v -> height(v) > bed && facetsAt.get(v).stream().anyMatch(body.isShaped()::test))
        .filter(v -> neighbours(v).allMatch(other -> height(other) >= height(v)))
        .filter(v -> !body.tree().encloses(Vectors.plus(surface.point(v), -1e-3 * cell, up)))
        .forEach(v -> climbFrom(v, longest / 2));
  }

  private double height(int vertex) {
    return Vectors.dot(surface.point(vertex), up);
  }

  private IntStream neighbours(int vertex) {
    return facetsAt.get(vertex).stream()
        .flatMapToInt(f -> IntStream.range(0, surface.dimension()).map(c -> surface.vertex(f, c)));
  }

  /**
   * Always takes the lowest way on. The root is the highest point before that leads below the tip.
   */
  private void climbFrom(int tip, double ripple) {
    Set<Integer> seen = new HashSet<>(Set.of(tip));
    PriorityQueue<Integer> ahead = new PriorityQueue<>(Comparator.comparingDouble(this::height));
    List<Integer> passed = new ArrayList<>();
    int root = tip;
    int count = 0;
    for (Integer at = tip; at != null && height(at) >= height(tip); at = ahead.poll()) {
      passed.add(at);
      if (height(at) > height(root)) {
        root = at;
        count = passed.size();
      }
      neighbours(at).filter(seen::add).forEach(ahead::add);
    }
    for (int vertex : passed.subList(0, height(root) - height(tip) > ripple ? count - 1 : 0)) {
      for (int facet : facetsAt.get(vertex)) {
        roots.put(facet, root);
      }
    }
  }

  @Override
  public @Nullable FacetPenalty at(int facet, double[] point) {
    Integer root = roots.get(facet);
    if (root == null) {
      FacetPenalty thin = struts.at(facet, point);
      return thin != null && body.isShaped().test(thin.other()) ? thin : null;
    }
    int notch =
        facetsAt.get(root).stream()
            .filter(body.isShaped()::test)
            .filter(f -> !roots.containsKey(f))
            .findFirst()
            .orElse(facet);
    double depth = height(root) - Vectors.dot(point, up) + SPARE * cell;
    double[] normal = surface.normal(facet);
    double[] notchNormal = notch == facet ? new double[up.length] : surface.normal(notch);
    double[] notchPoint = surface.centroid(notch);
    return new FacetPenalty(
        notch,
        (own, far) -> {
          double left =
              depth
                  + Vectors.dot(normal, Vectors.minus(own.point(), point))
                  - Vectors.dot(notchNormal, Vectors.minus(far.point(), notchPoint));
          return WEIGHT * Math.pow(Math.max(0, left / cell), 2);
        });
  }
}
