package org.entasis.manufacture.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.BestFirstSearch;
import org.jspecify.annotations.Nullable;

/**
 * The per-facet penalty for a print's islands, which would start in mid-air. It grows with an
 * island's depth below the saddle that joins it to the rest. The island can recede, or the saddle
 * can fill.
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

  /** For each facet of a tip, the vertex at its root. */
  private final Map<Integer, Integer> roots = new HashMap<>();

  TipPenalties(Workpiece body, double[] up, double longest, double cell) {
    this.body = body;
    this.cell = cell;
    surface = body.surface();
    struts = new WallPenalties(body, THINNEST_STRUT * cell, cell);
    this.up = up;

    double bed = body.bed(up);
    IntStream.range(0, surface.pointCount())
        .filter(
            v -> height(v) > bed && Arrays.stream(surface.facetsAt(v)).anyMatch(body.isShaped()))
        .filter(v -> neighbours(v).allMatch(other -> height(other) >= height(v)))
        .filter(v -> !body.tree().encloses(Vectors.plus(surface.point(v), -1e-3 * cell, up)))
        .forEach(v -> climbFrom(v, longest / 2));
  }

  private double height(int vertex) {
    return Vectors.dot(surface.point(vertex), up);
  }

  private IntStream neighbours(int vertex) {
    return Arrays.stream(surface.facetsAt(vertex))
        .flatMap(f -> IntStream.range(0, surface.dimension()).map(c -> surface.vertex(f, c)));
  }

  /** A priority flood from a tip. Its root is the saddle over which the flood spills below it. */
  private void climbFrom(int tip, double ripple) {
    BestFirstSearch flood = new BestFirstSearch();
    flood.offer(tip, null, height(tip));
    List<Integer> passed = new ArrayList<>();
    int root = tip;
    int count = 0;
    for (BestFirstSearch.Visit visit = flood.next();
        visit != null && visit.priority() >= height(tip);
        visit = flood.next()) {
      int at = visit.node();
      passed.add(at);
      if (height(at) > height(root)) {
        root = at;
        count = passed.size();
      }
      neighbours(at).forEach(next -> flood.offer(next, null, height(next)));
    }
    for (int vertex : passed.subList(0, height(root) - height(tip) > ripple ? count - 1 : 0)) {
      for (int facet : surface.facetsAt(vertex)) {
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
        Arrays.stream(surface.facetsAt(root))
            .filter(body.isShaped())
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
          double advance = Vectors.height(own.point(), point, normal);
          double left = depth + advance - Vectors.height(far.point(), notchPoint, notchNormal);
          return WEIGHT * Math.pow(Math.max(0, left / cell), 2);
        });
  }
}
