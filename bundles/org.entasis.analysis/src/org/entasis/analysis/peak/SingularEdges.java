package org.entasis.analysis.peak;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * Where the exact stress of a case is unbounded: the part's own sharp inner corners, and the rims
 * of most supports and loads. The stress there rises without end as cells shrink, so a margin m
 * around them is left out. At a distance r it fades as
 *
 * <pre>3t² − 2t³, with t = 2r/m − 1 between 0 and 1</pre>
 *
 * <p>which keeps the norm of the stress differentiable.
 */
public final class SingularEdges {

  /** In cells: how far past a rim we look to see how the surface goes on. */
  private static final double PROBE = 1e-3;

  /** The cosine from which a load or a roller acts along the normal. It is that of 2.6°. */
  private static final double SQUARE = 0.999;

  /** That cosine where the direction is an exact face's normal, up to 10° off a facet's. */
  private static final double SQUARE_TO_TRUE_FACE = 0.985;

  /** The least share of our margin that is left in a tight fillet or hole. */
  private static final double LEAST_SHARE = 0.25;

  /** How many stretches of edge are searched round, and in how many directions. */
  private static final int HOT_STRETCHES = 200;

  private static final int DIRECTIONS = 24;

  private final FacetTree body;
  private final FacetTree creases;
  private final List<FacetTree> patches = new ArrayList<>();
  private final @Nullable FacetBends bends;
  private final List<Edge> edges = new ArrayList<>();
  private final FacetTree rims;
  private final FacetTree corners;
  private final double step;
  private final StressMargin margin;

  /** Why the stress is unbounded, and what a user can do about it. */
  public enum Cause {
    INNER_CORNER("a sharp inner corner", "Give it the fillet that the real part has."),
    SUPPORT_RIM(
        "the rim of a support",
        "A real support yields a little. Judge the joint by its forces, or model more of it."),
    LOAD_RIM(
        "the rim of a load", "A real load fades out. Spread it over the face that it acts on.");

    private final String description;
    private final String cure;

    Cause(String description, String cure) {
      this.description = description;
      this.cure = cure;
    }

    public String description() {
      return description;
    }

    public String cure() {
      return cure;
    }
  }

  /**
   * One straight stretch, which is a point in 2D. A third point just beside it makes it a facet
   * that can be searched for.
   */
  record Edge(double[] from, double[] to, double[] beside, Cause cause) {}

  private SingularEdges(
      Problem problem, FacetBends bends, boolean hasBodysFacets, StressMargin margin) {
    this.bends = hasBodysFacets ? bends : null;
    creases = tree(bends.creases(), problem.dimension());
    this.margin = margin;
    body = problem.surface().tree();
    step =
        PROBE
            * Math.min(
                problem.grid().smallestWidth(),
                2 * margin.atCorners() + Restraint.edgeWidth(problem.surface()));

    for (Restraint restraint : problem.restraints()) {
      add(
          restraint.surface(),
          facet ->
              restraint.heldAt(restraint.surface().centroid(facet)).stream()
                  .allMatch(
                      held ->
                          Math.abs(Vectors.dot(held, restraint.surface().normal(facet)))
                              > (restraint.directions() == null ? SQUARE : SQUARE_TO_TRUE_FACE)),
          Cause.SUPPORT_RIM);
    }
    for (SurfaceLoad load : problem.loads()) {
      add(
          load.surface(),
          facet ->
              Math.abs(Vectors.dot(load.on(facet), load.surface().normal(facet)))
                  >= (load.varying() == null ? SQUARE : SQUARE_TO_TRUE_FACE)
                      * Vectors.norm(load.on(facet)),
          Cause.LOAD_RIM);
    }
    rims = tree(edges, problem.dimension());
    corners = tree(bends.corners(), problem.dimension());
    edges.addAll(bends.corners());
  }

  public static SingularEdges of(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of(SingularEdges.class, solved.cases().indexOf(loadCase)),
        SingularEdges.class,
        () ->
            new SingularEdges(
                loadCase.problem(),
                FacetBends.of(solved),
                solved.levelSet() == null,
                solved.stressMargin()));
  }

  /**
   * A pressure or a roller that ends at a square outer edge, as on a plane of symmetry, is
   * harmless.
   */
  private void add(Surface patch, IntPredicate actsSquarely, Cause cause) {
    int d = patch.dimension();
    FacetTree own = patch.tree();
    patches.add(own);
    for (int i = 0; i < patch.facets().length; i++) {
      int facet = i / d;
      double[] from = patch.corner(facet, (i + 1) % d);
      double[] to = patch.corner(facet, (i + d - 1) % d);
      double[] middle = Vectors.midpoint(from, to);
      double[] along = Vectors.direction(from, to);
      double[] arm = Vectors.minus(middle, patch.corner(facet, i % d));
      double[] beyond =
          Vectors.plus(middle, step, Vectors.unit(Vectors.perpendicularPart(arm, along)));
      double[] normal = patch.normal(facet);
      boolean goesOn =
          own.nearestWithin(beyond, 0.9 * step) != null
              || own.nearestWithin(Vectors.plus(middle, step, normal), 0.5 * step) != null;
      if (!goesOn
          && !(actsSquarely.test(facet)
              && body.nearestWithin(beyond, 0.9 * step) == null
              && body.nearestWithin(Vectors.plus(middle, step, normal), 0.9 * step) == null)) {
        edges.add(new Edge(from, to, beyond, cause));
      }
    }
  }

  private static FacetTree tree(List<Edge> edges, int d) {
    SurfaceBuilder builder = new SurfaceBuilder(d);
    edges.forEach(
        edge ->
            new Fragment(d, Vectors.flatten(Stream.of(edge.beside, edge.from, edge.to).limit(d)))
                .addTo(builder));
    return builder.build().tree();
  }

  List<Edge> edges() {
    return edges;
  }

  /** 1 outside the margins. Within one, it falls smoothly to 0 at half the distance. */
  public double fade(double[] point) {
    Nearness near = nearest(point);
    return near == null ? 1 : Scalars.smoothstep(Math.max(0, 2 * near.share() - 1));
  }

  /** Whether no margin comes within a distance of a point. */
  public boolean isClear(double[] point, double distance) {
    return edgeWithin(distance + Math.max(margin.atRims(), margin.atCorners()), point) == null;
  }

  /** Whether a point lies within the margin of a support's or a load's rim. */
  public boolean isAtRim(double[] point) {
    return rims.nearestWithin(point, margin.atRims()) != null;
  }

  /** The nearest point of a singular edge, and the margin round it. */
  private record Nearness(FacetTree.Hit hit, double margin) {
    double share() {
      return hit.distance() / margin;
    }
  }

  /** Null if the point is outside every margin. */
  private @Nullable Nearness nearest(double[] point) {
    FacetTree.Hit rim = margin.atRims() == 0 ? null : rims.nearestWithin(point, margin.atRims());
    FacetTree.Hit corner =
        margin.atCorners() == 0 ? null : corners.nearestWithin(point, margin.atCorners());
    if (rim == null && corner == null) {
      return null;
    }
    double distance =
        Math.min(
            rim == null ? Double.MAX_VALUE : rim.distance(),
            corner == null ? Double.MAX_VALUE : corner.distance());
    double own =
        2 * distance < LEAST_SHARE * margin.atCorners() ? margin.atCorners() : ownMargin(point);
    Nearness atRim =
        rim == null ? null : new Nearness(rim, margin.isGiven() ? margin.atRims() : own);
    Nearness atCorner = corner == null ? null : new Nearness(corner, own);
    Nearness nearer =
        atRim == null || atCorner != null && atCorner.share() < atRim.share() ? atCorner : atRim;
    return requireNonNull(nearer).share() < 1 ? nearer : null;
  }

  /** A free fillet or hole has a peak of its own, which the margin must not hide. */
  private double ownMargin(double[] point) {
    FacetTree.Hit on = bends == null ? null : body.nearestWithin(point, step);
    double radius =
        bends == null || on == null ? Double.POSITIVE_INFINITY : bends.radius(on.facet());
    return radius >= margin.atCorners()
            || patches.stream().anyMatch(patch -> patch.nearestWithin(point, step) != null)
        ? margin.atCorners()
        : Math.max(radius, LEAST_SHARE * margin.atCorners());
  }

  /**
   * Points inside the body where the margin ends, round the most stressed stretches of edge. Beside
   * a re-entrant corner the stress is higher there than on the surface.
   */
  List<double[]> innerMargins(ToDoubleFunction<double[]> stress) {
    record Stretch(double[] middle, double[] along, double radius, double stress) {}
    List<Stretch> stretches = new ArrayList<>();
    for (Edge edge : edges) {
      double radius =
          (1 + PROBE) * (edge.cause == Cause.INNER_CORNER ? margin.atCorners() : margin.atRims());
      int count = radius == 0 ? 0 : 1 + (int) (Vectors.distance(edge.from, edge.to) / radius);
      for (int i = 0; i < count; i++) {
        double[] middle = Vectors.lerp(edge.from, edge.to, (i + 0.5) / count);
        double[] along =
            middle.length == 2 ? Vectors.axis(3, 2) : Vectors.direction(edge.from, edge.to);
        stretches.add(new Stretch(middle, along, radius, stress.applyAsDouble(middle)));
      }
    }
    stretches.sort(Comparator.comparingDouble(each -> -each.stress));
    List<double[]> points = new ArrayList<>();
    for (Stretch stretch : stretches.subList(0, Math.min(HOT_STRETCHES, stretches.size()))) {
      double[] first =
          Vectors.unit(
              Vectors.cross(
                  stretch.along, Vectors.axis(3, Math.abs(stretch.along[0]) < 0.5 ? 0 : 1)));
      double[] second = Vectors.cross(stretch.along, first);
      for (int i = 0; i < DIRECTIONS; i++) {
        double angle = 2 * Math.PI * (i + 0.5) / DIRECTIONS;
        double[] way = Vectors.plus(Vectors.times(Math.cos(angle), first), Math.sin(angle), second);
        points.add(
            Vectors.plus(
                stretch.middle, stretch.radius, Arrays.copyOf(way, stretch.middle.length)));
      }
    }
    return points.stream().filter(body::encloses).toList();
  }

  /** About the nearest point of the surface that counts in full. A peak often lies there. */
  double[] outsideMargins(double[] given) {
    double[] point = given;
    // Each return to a curved surface falls a little short, so the step is repeated.
    for (int pass = 0; pass < 3; pass++) {
      Nearness near = nearest(point);
      if (near != null && near.hit.distance() > 0) {
        point =
            body.nearest(Vectors.lerp(near.hit.point(), point, (1 + PROBE) / near.share())).point();
      }
    }
    return point;
  }

  /** The nearest point of a singular edge, or null if none is within a distance. */
  public FacetTree.@Nullable Hit edgeWithin(double distance, double[] point) {
    FacetTree.Hit rim = rims.nearestWithin(point, distance);
    FacetTree.Hit corner = corners.nearestWithin(point, rim == null ? distance : rim.distance());
    return corner == null ? rim : corner;
  }

  public boolean isOnCorner(double[] point) {
    return corners.nearestWithin(point, step) != null;
  }

  /** The nearest point of a re-entrant edge that a step has made, which has no margin, or null. */
  public FacetTree.@Nullable Hit creaseWithin(double distance, double[] point) {
    return creases.nearestWithin(point, distance);
  }
}
