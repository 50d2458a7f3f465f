package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * How a faceted surface bends. A sharp concave edge is a re-entrant corner. A gentle one belongs to
 * a fillet or a hole, whose radius is about w / θ for facets of width w that turn by θ.
 */
public final class FacetBends {
  /** Where two boundaries cross at a smaller angle, the stress hardly rises as cells shrink. */
  private static final double GRAZING = Math.toRadians(10);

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
  private final double[] turns;
  private final double[] strips;
  private final List<SingularEdges.Edge> creases = new ArrayList<>();
  private final List<SingularEdges.Edge> corners = new ArrayList<>();

  private FacetBends(Design design) {
    Surface surface = design.surface();
    int[] owners = design.body().operands();
    List<Boolean> areSmooth = design.shapes().stream().map(Shape::isSmooth).toList();
    IntPredicate isMade =
        facet ->
            design.shapes().get(owners[facet]).isFree()
                || design.shapes().get(owners[facet]).isKept();
    int d = surface.dimension();
    radii = new double[surface.facetCount()];
    widths = new double[radii.length];
    turns = new double[radii.length];
    strips = new double[radii.length];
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
      if (perMeasure * Math.min(surface.measure(facet), surface.measure(other)) <= sliver) {
        continue;
      }
      double own = widthAcross(design, facet, from, to);
      double beyond = widthAcross(design, other, from, to);
      boolean isConcave =
          Vectors.height(surface.corner(facet, i % d), from, surface.normal(other)) > 0;
      boolean isStepsWork = isMade.test(facet) || isMade.test(other);
      // A smooth cage has no corner, however far its facets turn.
      boolean isCorner =
          owners[facet] == owners[other]
              ? design.isSharp(facet, other) && !areSmooth.get(owners[facet])
              : isStepsWork ? turn > GRAZING : design.isSharp(facet, other);
      if (isCorner && isConcave) {
        (isStepsWork ? creases : corners)
            .add(
                new SingularEdges.Edge(
                    from,
                    to,
                    Vectors.plus(from, sliver, surface.normal(facet)),
                    SingularEdges.Cause.INNER_CORNER));
      } else if (!isCorner) {
        kink(facet, turn, Math.min(own, beyond));
        kink(other, turn, Math.min(own, beyond));
      }
      if (isConcave && !isCorner) {
        // A flat face that runs into a fillet is far wider than the fillet's facets, and is no part
        // of it.
        bend(facet, Math.max(own, (own + beyond) / 2), turn);
        bend(other, Math.max(beyond, (own + beyond) / 2), turn);
      }
    }
    for (int[] pair : flats) {
      spread(surface, pair[0], pair[1]);
      spread(surface, pair[1], pair[0]);
    }
  }

  /**
   * A facet's width across one of its edges, as it was before a Boolean cut it into narrower ones.
   */
  private static double widthAcross(Design design, int facet, double[] from, double[] to) {
    Surface whole = design.surface(design.body().operands()[facet]);
    int source = design.body().sourceFacets()[facet];
    if (whole.dimension() == 2) {
      return whole.measure(source);
    }
    double[] across = Vectors.cross(whole.normal(source), Vectors.direction(from, to));
    DoubleSummaryStatistics heights =
        IntStream.range(0, 3)
            .mapToDouble(c -> Vectors.height(whole.corner(source, c), from, across))
            .summaryStatistics();
    return heights.getMax() - heights.getMin();
  }

  /** A strip of a bend is several triangles, and not all of them touch its tighter side. */
  private void spread(Surface surface, int from, int to) {
    if (radii[from] < radii[to] || turns[from] > turns[to]) {
      double longest =
          IntStream.range(0, 3)
              .mapToDouble(
                  c -> Vectors.distance(surface.corner(to, c), surface.corner(to, (c + 1) % 3)))
              .max()
              .orElseThrow();
      double width = 2 * surface.measure(to) / longest;
      if (width <= SAME_STRIP * widths[from]) {
        bend(to, widths[from], widths[from] / radii[from]);
      }
      if (width <= SAME_STRIP * strips[from]) {
        kink(to, turns[from], strips[from]);
      }
    }
  }

  private void kink(int facet, double turn, double width) {
    if (turn > turns[facet]) {
      turns[facet] = turn;
      strips[facet] = width;
    }
  }

  private void bend(int facet, double width, double turn) {
    if (width / turn < radii[facet]) {
      radii[facet] = width / turn;
      widths[facet] = width;
    }
  }

  /** Those of the analysed design's facets, which a level set only approximates. */
  public static FacetBends of(SolvedDesign solved) {
    return solved.derived(
        FacetBends.class, FacetBends.class, () -> new FacetBends(solved.analysed()));
  }

  /** The smallest concave radius of curvature at a facet. It is infinite if there is none. */
  public double radius(int facet) {
    return radii[facet];
  }

  /** The largest turn to a neighbour on the same smooth face, whether convex or concave. */
  public double turn(int facet) {
    return turns[facet];
  }

  /** The width of the facets that make that turn. */
  public double width(int facet) {
    return strips[facet];
  }

  /** The re-entrant edges that a step has made. Their stress counts. */
  List<SingularEdges.Edge> creases() {
    return creases;
  }

  /** The part's own re-entrant edges. */
  List<SingularEdges.Edge> corners() {
    return corners;
  }
}
