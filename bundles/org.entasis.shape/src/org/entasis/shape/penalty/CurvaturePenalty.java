package org.entasis.shape.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * A penalty on bends that are tighter than a radius, and tighter than they were at the start. The
 * grid cannot judge such bends, and left alone they turn into kinks. Summed over the hinges where
 * two facets meet,
 *
 * <pre>P = w Σ A · max(0, |θ| / θ₀ − 1)²</pre>
 *
 * <p>Here θ is the hinge's turn, θ₀ the turn that the radius allows at its width, and A its area.
 */
public final class CurvaturePenalty implements Penalty {

  /** In cells: the default radius. The grid's stress is unreliable in a tighter bend. */
  private static final double RADIUS_IN_CELLS = 3.5;

  /**
   * As a fraction of the boundary's own mean radius: the default is no larger, so small holes can
   * still change.
   */
  private static final double RADIUS_IN_SIZES = 0.14;

  /** As a fraction of what moving the whole boundary by its radius is worth in cost. */
  private static final double WEIGHT = 0.1;

  /** In radians. A crease or a corner that turns further is on its way to a knife edge. */
  private static final double SHARPEST_TURN = 2;

  /** Sharp hinges are few, and each must hold back a whole face. */
  private static final double SHARP_WEIGHT = 300;

  /** In radians. A larger turn between two facets shows as a corner, however wide they are. */
  private static final double VISIBLE_TURN = 0.3;

  /** A coarse analysis level needs large turns to follow a slender shape. */
  private static final double TURN_GROWTH = 10;

  /** Material that juts into a hole carries little, so it is held to a radius this much larger. */
  private static final double PROTRUSION_FACTOR = 5;

  /** In radii: control points that are further apart than this cannot make so tight a bend. */
  private static final double LONGEST_KINKING_EDGE = 2.5;

  /** In radii. It balances the rounding and the truncation of a central difference. */
  private static final double DIFFERENCE_STEP = 1e-6;

  private final boolean isAskedFor;
  private final int shape;
  private final int dimension;
  private final double weight;
  private final double radius;
  private final Multiresolution mesh;
  private final List<Hinge> smooth = new ArrayList<>();
  private final List<Hinge> sharp = new ArrayList<>();
  private List<Hinge> hinges = sharp;

  /** Two facets that meet: the vertices that they share, and then the other one of each. */
  private record Hinge(int[] vertices, double outward, double inward, double turn) {}

  /**
   * The turn is positive where the boundary is convex. The measure is the surface that it stands
   * for.
   */
  private record Bend(double turn, double width, double measure) {}

  /** The weight follows the gradient of the cost, so that it needs no unit. */
  public CurvaturePenalty(
      Design start, int shape, @Nullable Double givenRadius, double cell, Gradient costGradient) {
    this.shape = shape;
    SubdivisionShape own = start.cage(shape);
    Surface surface = own.surface();
    dimension = surface.dimension();
    double size = dimension * surface.volume() / surface.measure();
    mesh = own.mesh();
    isAskedFor = givenRadius != null;
    radius =
        givenRadius != null
            ? givenRadius
            : Math.min(RADIUS_IN_CELLS * cell, RADIUS_IN_SIZES * size);
    weight =
        WEIGHT
            * size
            / surface.measure()
            * IntStream.range(0, surface.pointCount())
                .mapToDouble(v -> Vectors.norm(Vectors.at(costGradient.of(shape), v, dimension)))
                .sum();
    Topology topology = own.topology();
    Set<Set<Integer>> creases =
        topology.creases().stream()
            .map(crease -> Set.of(crease.from(), crease.to()))
            .collect(Collectors.toSet());
    FacetAdjacency adjacency = surface.adjacency();
    for (int i = 0; i < surface.facets().length && radius > 0; i++) {
      int facet = i / dimension;
      int corner = i % dimension;
      int other = adjacency.neighbour(facet, corner);
      int[] shared =
          IntStream.range(1, dimension)
              .map(c -> surface.vertex(facet, (corner + c) % dimension))
              .toArray();
      if (dimension == 2 ? corner == 0 : other > facet && facet >= own.endFacets()) {
        boolean isSharp =
            dimension == 2
                ? topology.corners()[shared[0]] > 0
                : creases.contains(Set.of(shared[0], shared[1]));
        int far = Arrays.stream(surface.facet(other)).sum() - Arrays.stream(shared).sum();
        int[] vertices =
            IntStream.concat(
                    Arrays.stream(shared), IntStream.of(surface.vertex(facet, corner), far))
                .toArray();
        if (isSharp) {
          double turn = Math.max(SHARPEST_TURN, Math.abs(bend(corners(surface, vertices)).turn));
          sharp.add(new Hinge(vertices, Double.MAX_VALUE, Double.MAX_VALUE, turn));
        } else if (Arrays.stream(shared).allMatch(v -> topology.corners()[v] == 0)) {
          smooth.add(hinge(vertices, surface, own));
        }
      }
    }
  }

  private Hinge hinge(int[] vertices, Surface surface, Shape own) {
    Bend bend = bend(corners(surface, vertices));
    double curvature = bend.turn / bend.width;
    double inward = own.operation() == Body.Operation.CUT ? PROTRUSION_FACTOR * radius : radius;
    return new Hinge(
        vertices,
        Math.max(1 / radius, curvature),
        Math.max(1 / inward, -curvature),
        Math.max(VISIBLE_TURN, TURN_GROWTH * Math.abs(bend.turn)));
  }

  /** A level whose control points are far apart makes no kinks, and smooth hinges only slow it. */
  @Override
  public void enterLevel(int level) {
    hinges =
        isAskedFor || AnalysisLevels.edgeLength(mesh, level) < LONGEST_KINKING_EDGE * radius
            ? Stream.concat(sharp.stream(), smooth.stream()).toList()
            : sharp;
  }

  @Override
  public double value(Design design) {
    Surface surface = design.surface(shape);
    return hinges.stream()
        .mapToDouble(hinge -> energy(hinge, corners(surface, hinge.vertices)))
        .sum();
  }

  /** Few hinges are ever too tight, so central differences on each are cheap. */
  @Override
  public Gradient gradient(Design design) {
    Surface surface = design.surface(shape);
    Gradient gradient = new Gradient(design);
    for (Hinge hinge : hinges) {
      double[][] corners = corners(surface, hinge.vertices);
      for (int i = 0; i < corners.length * dimension && energy(hinge, corners) > 0; i++) {
        double[] corner = corners[i / dimension];
        double place = corner[i % dimension];
        double step = DIFFERENCE_STEP * radius;
        corner[i % dimension] = place + step;
        double ahead = energy(hinge, corners);
        corner[i % dimension] = place - step;
        gradient.of(shape)[hinge.vertices[i / dimension] * dimension + i % dimension] +=
            (ahead - energy(hinge, corners)) / (2 * step);
        corner[i % dimension] = place;
      }
    }
    return gradient;
  }

  private static double[][] corners(Surface surface, int[] vertices) {
    return Arrays.stream(vertices)
        .mapToObj(v -> Vectors.minus(surface.point(v), surface.point(vertices[0])))
        .toArray(double[][]::new);
  }

  private double energy(Hinge hinge, double[][] corners) {
    Bend bend = bend(corners);
    double curvature = bend.turn > 0 ? hinge.outward : hinge.inward;
    double allowed = Math.min(hinge.turn, bend.width * curvature);
    double excess = Math.max(0, Math.abs(bend.turn) / allowed - 1);
    double factor = hinge.outward == Double.MAX_VALUE ? SHARP_WEIGHT : 1;
    return factor * weight * excess * excess * bend.measure;
  }

  /** The first corner is the origin. */
  private Bend bend(double[][] corners) {
    double[] first = corners[dimension - 1];
    double[] second = corners[dimension];
    double length = 1;
    double convexity =
        dimension == 2
            ? first[1] * second[0] - first[0] * second[1]
            : -Vectors.dot(Vectors.cross(corners[1], first), second);
    if (dimension == 3) {
      length = Vectors.norm(corners[1]);
      first = Vectors.cross(first, Vectors.unit(corners[1]));
      second = Vectors.cross(second, Vectors.unit(corners[1]));
    }
    double width = (Vectors.norm(first) + Vectors.norm(second)) / 2;
    double halfChord = Vectors.norm(Vectors.plus(Vectors.unit(first), 1, Vectors.unit(second))) / 2;
    double turn = 2 * Math.asin(Math.min(1, halfChord));
    return new Bend(Math.copySign(turn, convexity), width, width * length);
  }
}
