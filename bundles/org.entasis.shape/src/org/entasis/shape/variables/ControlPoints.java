package org.entasis.shape.variables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.PrismShape;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.subdivision.multiresolution.Hierarchy;

/**
 * The control points of one moving boundary at one subdivision level, with their normals, spacing
 * and allowed directions.
 */
final class ControlPoints {

  /** The cosine below which another part of the same boundary faces this one. */
  private static final double OPPOSITE = -0.5;

  /** Facets whose normals agree when scaled by this and rounded lie in parallel planes. */
  private static final double NORMAL_DIGITS = 1e6;

  final int shape;
  final double[] points;
  private final Design design;
  private final SubdivisionShape own;
  private final int level;
  private final boolean mayCrossPart;
  private final int dimension;
  private final double[] limit;
  private final double[] normals;
  private final int[][] neighbours;

  /** In a prism, the index of each vertex's counterpart at the other end. */
  private final int[] twins;

  private final VertexFreedom[] freedoms;
  private final Map<Integer, List<double[]>> sharpNormals = new HashMap<>();

  private final Map<Integer, Double> supportSizes = new HashMap<>();

  ControlPoints(
      MovingBoundaries moving, Design design, int shape, int level, BoundaryConditions conditions) {
    mayCrossPart = moving.mayCrossPart();
    this.design = design;
    this.shape = shape;
    this.level = level;
    own = design.cage(shape);
    dimension = design.dimension();
    Hierarchy hierarchy = own.mesh().hierarchy();
    points = own.mesh().points(level);
    limit = hierarchy.limit(level, points);
    normals = hierarchy.normals(level, points);
    neighbours = new CageAdjacency(hierarchy.topology(level)).neighbours();
    twins = own instanceof PrismShape ? Prisms.twins(hierarchy.topology(level)) : new int[0];
    freedoms =
        Stream.generate(() -> new VertexFreedom(dimension))
            .limit(neighbours.length)
            .toArray(VertexFreedom[]::new);
    findSharpNormals(hierarchy);
    conditions
        .kept()
        .forEach(
            patch -> influencing(Arrays.stream(patch.parents())).forEach(v -> freedoms[v].pin()));
    conditions.supported().forEach(this::holdInPlace);
    moving.rules().forEach(this::apply);
  }

  int count() {
    return neighbours.length;
  }

  double[] point(int vertex) {
    return Vectors.at(points, vertex, dimension);
  }

  VertexFreedom freedom(int vertex) {
    return freedoms[vertex];
  }

  List<double[]> normals(int vertex) {
    return sharpNormals.getOrDefault(vertex, List.of(Vectors.at(normals, vertex, dimension)));
  }

  /** A typical distance to the neighbours, which a very short edge or support pulls down. */
  double spacing(int vertex) {
    DoubleSummaryStatistics lengths = edges(vertex);
    return Math.min(
        lengths.getAverage(),
        Math.min(2 * lengths.getMin(), supportSizes.getOrDefault(vertex, Double.MAX_VALUE)));
  }

  double meanSpacing(int vertex) {
    return edges(vertex).getAverage();
  }

  private DoubleSummaryStatistics edges(int vertex) {
    return Arrays.stream(neighbours[vertex])
        .filter(other -> twins.length == 0 || other != twins[vertex])
        .mapToDouble(other -> Vectors.distance(point(vertex), point(other)))
        .summaryStatistics();
  }

  /** How far a point can go before an edge shrinks by half, if its neighbours move alike. */
  double foldingDistance(int vertex, double[] direction) {
    double distance = Double.POSITIVE_INFINITY;
    double outward =
        sharpNormals.containsKey(vertex)
            ? 0
            : Vectors.dot(direction, Vectors.at(normals, vertex, dimension));
    for (int other : neighbours[vertex]) {
      double[] edge = Vectors.minus(point(other), point(vertex));
      double[] closing =
          Vectors.plus(
              direction,
              sharpNormals.containsKey(other) ? 0 : -outward,
              Vectors.at(normals, other, dimension));
      double rate = Vectors.dot(closing, edge);
      distance = rate > 0 ? Math.min(distance, 0.5 * Vectors.dot(edge, edge) / rate) : distance;
    }
    return distance;
  }

  /** The distance to the next surface that this one must stay apart from, or else the reach. */
  double clearance(int vertex, double[] direction, double reach) {
    double[] origin = Vectors.at(limit, vertex, dimension);
    if (twins.length > 0) {
      origin = Vectors.midpoint(origin, Vectors.at(limit, twins[vertex], dimension));
    }
    double nearest = reach;
    for (int s = 0; s < design.shapes().size(); s++) {
      Shape other = design.shapes().get(s);
      if (design.meet(s, shape) || other.isKept() || mayCrossPart && !other.isFree()) {
        continue;
      }
      double[] facing =
          s == shape ? other.surface().normal(other.tree().nearest(origin).facet()) : direction;
      IntPredicate accepted =
          s != shape
              ? facet -> true
              : facet -> Vectors.dot(other.surface().normal(facet), facing) < OPPOSITE;
      FacetTree.Hit hit = other.tree().firstHit(origin, direction, nearest, accepted);
      nearest = hit == null ? nearest : hit.distance();
    }
    return nearest;
  }

  /**
   * At a crease or a corner a point has no one normal, so it may move along those of all its faces.
   */
  private void findSharpNormals(Hierarchy hierarchy) {
    Topology topology = hierarchy.topology(level);
    IntStream creased =
        topology.creases().stream()
            .flatMapToInt(crease -> IntStream.of(crease.from(), crease.to()));
    IntStream.concat(creased, IntStream.range(0, count()).filter(v -> topology.corners()[v] > 0))
        .forEach(v -> sharpNormals.put(v, new ArrayList<>()));
    Surface cage = hierarchy.surface(level, points);
    for (int i = 0; i < cage.facets().length; i++) {
      List<double[]> around = sharpNormals.get(cage.facets()[i]);
      if (around != null) {
        around.add(cage.normal(i / dimension));
      }
    }
    if (dimension == 3) {
      // Along a crease, the faces on one side differ too. Only the part across the crease counts.
      Map<Integer, List<Integer>> creaseEnds = new HashMap<>();
      for (Topology.Crease crease : topology.creases()) {
        creaseEnds.computeIfAbsent(crease.from(), v -> new ArrayList<>()).add(crease.to());
        creaseEnds.computeIfAbsent(crease.to(), v -> new ArrayList<>()).add(crease.from());
      }
      creaseEnds.forEach(
          (v, ends) -> {
            if (ends.size() == 2 && topology.corners()[v] == 0) {
              double[] along = Vectors.direction(point(ends.get(1)), point(ends.get(0)));
              requireNonNull(sharpNormals.get(v))
                  .replaceAll(n -> Vectors.perpendicularPart(n, along));
            }
          });
    }
  }

  /** Control points under a support may slide in its plane, but not leave it. */
  private void holdInPlace(Patch patch) {
    Map<List<Long>, List<Integer>> byPlane = new LinkedHashMap<>();
    for (int f : patch.parents()) {
      if (design.body().operands()[f] == shape) {
        List<Long> key =
            Arrays.stream(design.surface().normal(f))
                .mapToObj(x -> Math.round(NORMAL_DIGITS * x))
                .toList();
        byPlane.computeIfAbsent(key, plane -> new ArrayList<>()).add(f);
      }
    }
    for (List<Integer> facets : byPlane.values()) {
      double[] normal = design.surface().normal(facets.get(0));
      for (int v : influencing(facets.stream().mapToInt(Integer::intValue)).toArray()) {
        freedoms[v].bar(normal);
        supportSizes.merge(v, patch.surface().bounds().diagonal(), Math::min);
      }
    }
  }

  /** The control points that can move any of some facets of the body. */
  private IntStream influencing(IntStream facets) {
    BitSet fine = new BitSet();
    facets
        .filter(f -> design.body().operands()[f] == shape)
        .flatMap(f -> Arrays.stream(own.surface().facet(design.body().sourceFacets()[f])))
        .forEach(fine::set);
    return own.tessellation().influencing(level, fine).stream();
  }

  private void apply(VertexRule rule) {
    Predicate<double[]> picks = rule.picks(design);
    Box within = rule.within();
    for (int v = 0; v < count(); v++) {
      if (picks.test(point(v))) {
        for (int axis : rule.barredAxes()) {
          freedoms[v].bar(Vectors.axis(dimension, axis));
        }
        if (within != null) {
          freedoms[v].confineTo(within);
        }
      }
    }
  }
}
