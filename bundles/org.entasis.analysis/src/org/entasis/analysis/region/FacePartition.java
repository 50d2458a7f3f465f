package org.entasis.analysis.region;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.formats.CadFace;
import org.entasis.geometry.Box;
import org.entasis.geometry.Flatness;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The faces that a user can pick, each classified as a plane, bore, slot, pocket or other curved
 * face. Faces are measured lazily, by any thread.
 */
public final class FacePartition {
  /** In slot widths: how far a coarse mesh of a slot may be from two lines and two arcs. */
  private static final double OBROUND = 0.05;

  private final FaceGraph graph;
  private final int[] operands;
  private final int[] walls;
  private final Map<Integer, List<Integer>> members = new TreeMap<>();
  private final Map<List<Integer>, Face> measured = new ConcurrentHashMap<>();

  /** What an engineer would call a face. A cylinder is a shaft or a fillet. */
  public enum Kind {
    PLANE,
    BORE,
    SLOT,
    POCKET,
    CYLINDER,
    CURVED
  }

  /**
   * One face.
   *
   * @param point well within it
   * @param normal outward, at that point
   * @param round its cylinder or circle, or null
   * @param width a round face's diameter, a slot's width, or else 0
   * @param direction a plane's normal, or the axis that a solid's wall runs along, or else zero
   * @param boundary the position of the boundary that it lies on
   */
  public record Face(
      Kind kind,
      int[] facets,
      double[] point,
      double[] normal,
      double area,
      Box bounds,
      @Nullable RoundFace round,
      double width,
      double[] direction,
      int boundary) {
    public boolean isBore() {
      return kind == Kind.BORE;
    }

    /** As in "bore". */
    public String noun() {
      boolean isPlane = point.length == 2;
      return switch (kind) {
        case PLANE -> isPlane ? "straight edge" : "flat face";
        case BORE -> isPlane ? "hole" : "bore";
        case SLOT -> "slot";
        case POCKET -> isPlane ? "opening" : "pocket";
        case CYLINDER -> isPlane ? "arc" : "cylinder";
        case CURVED -> isPlane ? "curved edge" : "curved face";
      };
    }
  }

  public static FacePartition of(Design design) {
    return FacePicker.of(design).faces();
  }

  FacePartition(Design design) {
    graph = new FaceGraph(design);
    operands = design.body().operands();
    walls = OpeningWalls.of(graph);
    for (int face = 0; face < walls.length; face++) {
      members.computeIfAbsent(walls[face], key -> new ArrayList<>()).add(face);
    }
  }

  /** A number that the facets of one face share. */
  public int numberOf(int facet) {
    return walls[graph.faceOfFacet[facet]];
  }

  public Face of(int facet) {
    return measured.computeIfAbsent(requireNonNull(members.get(numberOf(facet))), this::measure);
  }

  /** The face that a pin or a bearing sits on. In a slot or a pocket, that is one CAD face. */
  public Face seatOf(int facet) {
    return of(facet).round != null
        ? of(facet)
        : measured.computeIfAbsent(List.of(graph.faceOfFacet[facet]), this::measure);
  }

  public List<Face> all() {
    return members.values().stream()
        .map(each -> measured.computeIfAbsent(each, this::measure))
        .toList();
  }

  private Face measure(List<Integer> faces) {
    Surface surface = graph.surface;
    int d = surface.dimension();
    int[] facets =
        faces.stream().map(graph.facets::get).flatMapToInt(Arrays::stream).sorted().toArray();
    int largest = Scalars.argMax(Arrays.stream(facets), surface::measure);
    Surface face = surface.subset(facets);
    NormalMoments moments = NormalMoments.of(surface, facets);
    Kind kind = Kind.PLANE;
    RoundFace round = null;
    double width = 0;
    double[] direction = Vectors.unit(moments.first());
    if (moments.flatness() < Flatness.PLANAR) {
      RoundFace fit = RoundFace.cylinder(face);
      double[] axis = d == 2 ? Vectors.axis(3, 2) : moments.direction(2);
      direction = fit.axis();
      boolean isOpening = moments.flatness() < Flatness.HALF_ROUND && OpeningWalls.isConcave(face);
      if (facets.length > 2 && fit.holds(face, RoundFace.ROUND_ENOUGH)) {
        kind = isOpening ? Kind.BORE : Kind.CYLINDER;
        round = fit;
        CadFace exact = graph.cadFace(largest);
        // A CAD part's facets straddle its faces, so their corners lie on a slightly wider
        // cylinder.
        width =
            2
                * (exact != null && exact.kind() == CadFace.Kind.CYLINDER
                    ? exact.radius()
                    : fit.radius());
      } else if (isOpening
          && moments.tilt(axis) < OpeningWalls.MAX_TILT
          && OpeningWalls.goesRound(graph, facets, axis)) {
        direction = axis;
        Surface outline =
            outline(
                face,
                Arrays.copyOf(moments.direction(0), d),
                Arrays.copyOf(moments.direction(1), d));
        // A bore with draft is no cylinder, but it is round.
        boolean isRound =
            Math.abs(outline.bounds().extent(1) / outline.bounds().extent(0) - 1) < 2 * OBROUND;
        CadFace exact = graph.cadFace(largest);
        width =
            isObround(outline) || isRound && exact != null && exact.isRound() && faces.size() == 1
                ? outline.bounds().extent(0)
                : 0;
        kind = width == 0 ? Kind.POCKET : isRound ? Kind.BORE : Kind.SLOT;
      } else {
        kind = Kind.CURVED;
        direction = new double[3];
      }
    }
    return new Face(
        kind,
        facets,
        surface.centroid(largest),
        surface.normal(largest),
        moments.area(),
        face.bounds(),
        round,
        width,
        Arrays.copyOf(direction, d),
        operands[largest]);
  }

  /** A wall's points as seen along its axis, with x across it and y along it. */
  private static Surface outline(Surface wall, double[] across, double[] along) {
    return new Surface(
        2,
        IntStream.range(0, wall.pointCount())
            .mapToObj(wall::point)
            .flatMapToDouble(
                point -> DoubleStream.of(Vectors.dot(point, across), Vectors.dot(point, along)))
            .toArray(),
        new int[0]);
  }

  /** Whether all of an outline is as far from one line as its sides are. */
  private static boolean isObround(Surface outline) {
    Box bounds = outline.bounds();
    double width = bounds.extent(0);
    double straight = Math.max(0, bounds.extent(1) - width) / 2;
    return IntStream.range(0, outline.pointCount())
        .mapToObj(v -> Vectors.minus(outline.point(v), bounds.centre()))
        .mapToDouble(arm -> Math.hypot(arm[0], Math.max(0, Math.abs(arm[1]) - straight)))
        .allMatch(distance -> Math.abs(distance - width / 2) < OBROUND * width);
  }
}
