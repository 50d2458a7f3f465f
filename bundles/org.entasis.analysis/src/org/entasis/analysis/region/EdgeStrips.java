package org.entasis.analysis.region;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;
import org.entasis.io.Origin;
import org.entasis.solver.Restraint;
import org.jspecify.annotations.Nullable;

/**
 * Represents an edge, or in 2D a corner, by narrow strips of the adjoining faces. Line loads and
 * line supports can then be treated as those on any surface.
 */
final class EdgeStrips {
  /** In body diagonals: a point further from an edge, and not within its loop, is a mistake. */
  private static final double NEAR = 0.03;

  /** In body diagonals: the longest piece of a strip. Trimming keeps or removes whole pieces. */
  private static final double PIECE = 0.005;

  private final Surface surface;
  private final double width;

  EdgeStrips(Surface surface) {
    this.surface = surface;
    width = Restraint.edgeWidth(surface);
  }

  /**
   * A box that takes in no surface, grown to take in a strip. Null unless it touches the surface
   * and does not go through the material.
   */
  @Nullable Box around(Box box) {
    Surface strip = Patch.inside(surface, box.grown(width)).surface();
    FacetTree tree = surface.tree();
    boolean cuts =
        IntStream.range(0, strip.facetCount())
            .mapToObj(f -> box.clamp(Vectors.plus(strip.centroid(f), -10 * width, strip.normal(f))))
            .anyMatch(
                point -> tree.nearestWithin(point, 2 * width) == null && tree.encloses(point));
    return strip.facetCount() == 0 || cuts ? null : box.grown(width);
  }

  /** The strips on both sides of some edges. */
  Patch of(List<List<Integer>> edges) {
    SurfaceBuilder builder = new SurfaceBuilder(surface.dimension());
    IntStream.Builder parents = IntStream.builder();
    int d = surface.dimension();
    double longest = PIECE * surface.bounds().diagonal();
    for (int ridge : edges.stream().flatMap(List::stream).distinct().toList()) {
      double[] from = start(ridge);
      double[] along = Vectors.minus(end(ridge), from);
      int other = surface.adjacency().neighbour(ridge / d, ridge % d);
      for (int facet : new int[] {ridge / d, other}) {
        double[] sense = Vectors.times(facet == other ? -1 : 1, along);
        double[] start = facet == other ? Vectors.plus(from, 1, along) : from;
        int pieces = (int) Math.ceil(Vectors.norm(along) / longest);
        for (int piece = 0; piece < (d == 2 ? 1 : pieces); piece++) {
          Fragment strip =
              d == 2
                  ? besideCorner(from, facet)
                  : besideRidge(
                      Vectors.plus(start, (double) piece / pieces, sense),
                      Vectors.times(1.0 / pieces, sense),
                      facet);
          for (int added = strip.measure() > 0 ? strip.addTo(builder) : 0; added > 0; added--) {
            parents.add(facet);
          }
        }
      }
    }
    return new Patch(builder.build(), parents.build().toArray());
  }

  private Fragment besideCorner(double[] corner, int facet) {
    double[] step =
        Vectors.times(width, Vectors.direction(surface.corner(facet, 0), surface.corner(facet, 1)));
    double[] start =
        Arrays.equals(corner, surface.corner(facet, 0)) ? corner : Vectors.minus(corner, step);
    return fragment(start, Vectors.plus(start, 1, step));
  }

  private Fragment besideRidge(double[] start, double[] along, int facet) {
    double[] inward = Vectors.unit(Vectors.cross(surface.normal(facet), along));
    double[] end = Vectors.plus(start, 1, along);
    return fragment(
        start, end, Vectors.plus(end, width, inward), Vectors.plus(start, width, inward));
  }

  private Fragment fragment(double[]... corners) {
    return new Fragment(surface.dimension(), Vectors.flatten(Arrays.stream(corners)));
  }

  private double[] start(int ridge) {
    return surface.point(surface.ridges().start(ridge));
  }

  private double[] end(int ridge) {
    return surface.point(surface.ridges().end(ridge));
  }

  private double distance(double[] point, List<Integer> edge) {
    double least = Double.POSITIVE_INFINITY;
    for (int ridge : edge) {
      double[] along = Vectors.minus(end(ridge), start(ridge));
      double[] arm = Vectors.minus(point, start(ridge));
      double fraction =
          Vectors.dot(arm, along) / Math.max(Double.MIN_NORMAL, Vectors.dot(along, along));
      least =
          Math.min(least, Vectors.norm(Vectors.plus(arm, -Scalars.clamp(fraction, 0, 1), along)));
    }
    return least;
  }

  /**
   * The ridges of each edge. An edge runs between the same two faces, for as long as it is
   * unbroken.
   */
  List<List<Integer>> edges(FacePartition faces) {
    int d = surface.dimension();
    UnionFind chains = new UnionFind(surface.facets().length);
    BitSet onEdges = new BitSet();
    Map<List<Integer>, Integer> firstAtVertex = new HashMap<>();
    for (int ridge = 0; ridge < surface.facets().length; ridge++) {
      int own = ridge / d;
      int other = surface.adjacency().neighbour(own, ridge % d);
      int first = Math.min(faces.numberOf(own), faces.numberOf(other));
      int second = Math.max(faces.numberOf(own), faces.numberOf(other));
      if (own < other
          && (first != second || surface.turningAngle(own, other) > OpeningWalls.KINK)) {
        onEdges.set(ridge);
        for (int vertex : new int[] {surface.ridges().start(ridge), surface.ridges().end(ridge)}) {
          Integer known = firstAtVertex.putIfAbsent(List.of(first, second, vertex), ridge);
          chains.union(ridge, requireNonNullElse(known, ridge));
        }
      }
    }
    return List.copyOf(
        onEdges.stream()
            .boxed()
            .collect(Collectors.groupingBy(chains::find, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /**
   * The edge that is nearest to a point. If asked, it refuses a point that leaves that in doubt.
   */
  List<Integer> nearest(
      List<List<Integer>> edges, double[] point, Origin origin, boolean refusesDoubt) {
    String noun = surface.dimension() == 2 ? "corner" : "edge";
    if (edges.isEmpty()) {
      throw origin.fault("the body is smooth, and has no " + noun + ". Use a box that touches it.");
    }
    double[] distances = edges.stream().mapToDouble(edge -> distance(point, edge)).toArray();
    int[] order = Scalars.argSort(IntStream.range(0, distances.length), i -> distances[i]);
    List<Integer> edge = edges.get(order[0]);
    double least = distances[order[0]];
    Box bounds = surface.bounds();
    Box loop =
        Box.around(
            edge.stream().flatMapToDouble(ridge -> Arrays.stream(start(ridge))).toArray(),
            point.length);
    boolean isWithinLoop = Vectors.distance(point, loop.centre()) < NEAR * loop.diagonal();
    if (refusesDoubt && least > NEAR * bounds.diagonal() && !isWithinLoop) {
      throw origin.fault(
          "the point "
              + Vectors.describe(point)
              + " is on no "
              + noun
              + ". The nearest is "
              + Vectors.describe(least, 3)
              + " away, and goes through "
              + Vectors.describe(start(edge.get(0)))
              + ". Give a point that lies on one.");
    }
    if (refusesDoubt
        && order.length > 1
        && distances[order[1]]
            <= (isWithinLoop ? 1 : FacePicker.CLEARLY_NEARER) * least
                + bounds.tolerance(FacePicker.TIE)) {
      throw origin.fault(
          "the point "
              + Vectors.describe(point)
              + " is between two "
              + noun
              + "s. Give a point that lies on one, away from the others.");
    }
    return edge;
  }
}
