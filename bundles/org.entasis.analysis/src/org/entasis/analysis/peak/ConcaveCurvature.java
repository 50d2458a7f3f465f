package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Estimates the concave curvature of a faceted surface, which is where stress concentrates. A sharp
 * concave edge is a re-entrant corner. A gentle one belongs to a fillet or a hole, whose radius is
 * about w / θ for facets of width w that turn by θ.
 */
final class ConcaveCurvature {

  /** A smaller turn is rounding, or a bend too gentle to raise the stress. */
  private static final double FLAT = Math.toRadians(0.2);

  /**
   * As a fraction of the body's diagonal: a Boolean leaves thinner facets, whose normals mean
   * nothing.
   */
  private static final double SLIVER = 1e-6;

  /**
   * A triangle that is more than this many times as wide as a bend's strip belongs to a flat face.
   */
  private static final double SAME_STRIP = 1.1;

  private final double[] radii;
  private final double[] widths;
  private final List<SingularEdges.Edge> corners = new ArrayList<>();

  private ConcaveCurvature(Design design) {
    Surface surface = design.surface();
    int[] owners = design.body().operands();
    List<Boolean> areSmooth = design.shapes().stream().map(ConcaveCurvature::isSmooth).toList();
    int d = surface.dimension();
    radii = new double[surface.facetCount()];
    widths = new double[radii.length];
    Arrays.fill(radii, Double.POSITIVE_INFINITY);
    double sliver = surface.bounds().tolerance(SLIVER);
    FacetAdjacency adjacency = surface.adjacency();
    List<int[]> flats = new ArrayList<>();

    for (int i = 0; i < surface.facets().length; i++) {
      int facet = i / d;
      int other = adjacency.neighbour(facet, i % d);
      double turn = other < facet ? 0 : surface.turningAngle(facet, other);
      if (turn < FLAT) {
        if (other > facet && d == 3) {
          flats.add(new int[] {facet, other});
        }
        continue;
      }
      double[] from = surface.corner(facet, (i + 1) % d);
      double[] to = surface.corner(facet, (i + d - 1) % d);
      double perMeasure = d == 2 ? 1 : 2 / Vectors.distance(from, to);
      double own = perMeasure * surface.measure(facet);
      double beyond = perMeasure * surface.measure(other);
      if (Math.min(own, beyond) > sliver
          && Vectors.height(surface.corner(facet, i % d), from, surface.normal(other)) > 0) {
        // A smooth cage has no corner, however far its facets turn.
        if (surface.isSharp(facet, other)
            && (owners[facet] != owners[other] || !areSmooth.get(owners[facet]))) {
          corners.add(
              new SingularEdges.Edge(
                  from,
                  to,
                  Vectors.plus(from, sliver, surface.normal(facet)),
                  SingularEdges.Cause.INNER_CORNER));
        } else {
          // A flat face that runs into a fillet is far wider than the fillet's facets, and is no
          // part of it.
          bend(facet, Math.max(own, (own + beyond) / 2), turn);
          bend(other, Math.max(beyond, (own + beyond) / 2), turn);
        }
      }
    }
    for (int[] pair : flats) {
      spread(surface, pair[0], pair[1]);
      spread(surface, pair[1], pair[0]);
    }
  }

  /** A strip of a bend is several triangles, and not all of them touch its tighter side. */
  private void spread(Surface surface, int from, int to) {
    if (radii[from] < radii[to]) {
      double longest =
          IntStream.range(0, 3)
              .mapToDouble(
                  c -> Vectors.distance(surface.corner(to, c), surface.corner(to, (c + 1) % 3)))
              .max()
              .orElseThrow();
      if (2 * surface.measure(to) / longest <= SAME_STRIP * widths[from]) {
        bend(to, widths[from], widths[from] / radii[from]);
      }
    }
  }

  private static boolean isSmooth(Shape shape) {
    return shape instanceof SubdivisionShape cage
        && cage.topology().creases().isEmpty()
        && Arrays.stream(cage.topology().corners()).allMatch(corner -> corner == 0);
  }

  private void bend(int facet, double width, double turn) {
    if (width / turn < radii[facet]) {
      radii[facet] = width / turn;
      widths[facet] = width;
    }
  }

  /** The curvature of the design's own surface, which a level set only approximates. */
  static ConcaveCurvature of(SolvedDesign solved) {
    return solved.derived(
        ConcaveCurvature.class,
        ConcaveCurvature.class,
        () -> new ConcaveCurvature(solved.design()));
  }

  /** The smallest concave radius of curvature at a facet. It is infinite if there is none. */
  double radius(int facet) {
    return radii[facet];
  }

  /** The width of the facets from which that radius was estimated. */
  double width(int facet) {
    return widths[facet];
  }

  List<SingularEdges.Edge> corners() {
    return corners;
  }
}
