package org.entasis.formats.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.CadEdge;
import org.entasis.formats.CadFace;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Triangles on exact CAD faces, whose edges can be flipped and split to follow those faces. */
public final class FaceTriangles {
  /** A flip must gain more than rounding does, or two could undo each other for ever. */
  private static final double GAIN = 1e-6;

  /** An apex has no normal. So beyond this angle, the one a little inside a triangle is taken. */
  private static final double SUSPECT = Math.toRadians(10);

  /** That little, as a fraction of the way. */
  private static final double INSET = 0.02;

  /** So many of a face's triangles vote on which way it faces, since one may have turned over. */
  private static final int VOTERS = 50;

  /** As a fraction of its length: a lower triangle has a normal by chance, and none is made. */
  private static final double THINNEST = 2e-3;

  private final List<CadFace> faces;
  private final List<double[]> points;
  private final List<Triangle> triangles = new ArrayList<>();
  private final Map<Edge, List<Integer>> trianglesAt = new HashMap<>();

  /** For each face, by vertex. */
  private final List<Map<Integer, double[]>> normals;

  /** For each face, positive if its triangles face the way of its normals. */
  private final double[] senses;

  private record Edge(int low, int high) {
    static Edge of(int from, int to) {
      return new Edge(Math.min(from, to), Math.max(from, to));
    }

    /** A record's own hash gives many edges of a mesh the same value. */
    @Override
    public int hashCode() {
      return 0x9E3779B1 * low + high;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Edge edge && low == edge.low && high == edge.high;
    }
  }

  private record Triangle(int face, int a, int b, int c) {
    List<Edge> edges() {
      return List.of(Edge.of(a, b), Edge.of(b, c), Edge.of(c, a));
    }

    /** The same triangle, with one of its edges between a and b. */
    Triangle from(Edge edge) {
      return Edge.of(a, b).equals(edge) ? this : new Triangle(face, b, c, a).from(edge);
    }
  }

  /**
   * The triangles of each face must be oriented alike.
   *
   * @param faceOfFacet indices of the faces
   */
  public FaceTriangles(Surface surface, int[] faceOfFacet, List<CadFace> faces) {
    this.faces = faces;
    points = new ArrayList<>(Vectors.listed(surface.points(), 3));
    normals = faces.stream().<Map<Integer, double[]>>map(face -> new HashMap<>()).toList();
    senses = new double[faces.size()];
    int[] votes = new int[faces.size()];
    for (int f = 0; f < faceOfFacet.length; f++) {
      int face = faceOfFacet[f];
      int[] corners = surface.facet(f);
      put(f, new Triangle(face, corners[0], corners[1], corners[2]));
      if (votes[face]++ < VOTERS) {
        senses[face] += Vectors.dot(surface.areaNormal(f), normal(face, corners[0]));
      }
    }
  }

  /** The given points and facets keep their numbers. */
  public Surface surface() {
    return new Surface(
        3,
        Vectors.flatten(points.stream()),
        triangles.stream().flatMapToInt(each -> IntStream.of(each.a, each.b, each.c)).toArray());
  }

  public int[] faceOfFacet() {
    return triangles.stream().mapToInt(Triangle::face).toArray();
  }

  public int count() {
    return triangles.size();
  }

  /** Replaces a triangle, or adds one at the end. */
  private void put(int index, Triangle triangle) {
    if (index == triangles.size()) {
      triangles.add(triangle);
    } else {
      triangles.set(index, triangle).edges().forEach(edge -> around(edge).remove((Integer) index));
    }
    triangle
        .edges()
        .forEach(edge -> trianglesAt.computeIfAbsent(edge, key -> new ArrayList<>(2)).add(index));
  }

  private List<Integer> around(Edge edge) {
    return trianglesAt.getOrDefault(edge, List.of());
  }

  private double[] normal(int face, int vertex) {
    return normals
        .get(face)
        .computeIfAbsent(vertex, key -> faces.get(face).normal(points.get(vertex)));
  }

  private static double angle(double[] first, double[] second) {
    return Math.acos(Scalars.clamp(Vectors.cosine(first, second), -1, 1));
  }

  /** The largest angle between a triangle's normal and those of its face at its corners. */
  private double lean(Triangle triangle) {
    double[] own =
        Vectors.times(
            Math.signum(senses[triangle.face]),
            Vectors.triangleNormal(
                points.get(triangle.a), points.get(triangle.b), points.get(triangle.c)));
    double lean = 0;
    int[] corners = {triangle.a, triangle.b, triangle.c};
    for (int corner : corners) {
      double angle = angle(own, normal(triangle.face, corner));
      if (angle > SUSPECT) {
        double[] centre = Vectors.mean(Arrays.stream(corners).mapToObj(points::get).toList());
        angle =
            angle(
                own,
                faces.get(triangle.face).normal(Vectors.lerp(points.get(corner), centre, INSET)));
      }
      lean = Math.max(lean, angle);
    }
    return lean;
  }

  private boolean hasArea(Triangle triangle) {
    double longest = triangle.edges().stream().mapToDouble(this::length).max().orElseThrow();
    return Vectors.norm(
            Vectors.triangleNormal(
                points.get(triangle.a), points.get(triangle.b), points.get(triangle.c)))
        > THINNEST * longest * longest;
  }

  private double turn(int face, Edge edge) {
    return angle(normal(face, edge.low), normal(face, edge.high));
  }

  /**
   * Flips the edges of triangles that lean too far from their faces, for as long as that helps.
   *
   * @param suspects the triangles to start from
   * @param maxLean gives the angle that is allowed, from how far the face turns across a triangle
   */
  public void flip(IntStream suspects, DoubleUnaryOperator maxLean) {
    Deque<Integer> waiting = new ArrayDeque<>(suspects.boxed().toList());
    while (!waiting.isEmpty()) {
      Triangle triangle = triangles.get(waiting.remove());
      double turn =
          triangle.edges().stream()
              .mapToDouble(edge -> turn(triangle.face, edge))
              .max()
              .orElseThrow();
      if (lean(triangle) > maxLean.applyAsDouble(turn)) {
        for (Edge edge : triangle.edges()) {
          List<Integer> pair = List.copyOf(around(edge));
          if (pair.size() == 2 && flip(edge, pair.get(0), pair.get(1))) {
            pair.forEach(
                f -> triangles.get(f).edges().forEach(side -> waiting.addAll(around(side))));
            break;
          }
        }
      }
    }
  }

  /** Flips an edge within a face, if the worse of its two triangles then leans less. */
  private boolean flip(Edge edge, int left, int right) {
    Triangle own = triangles.get(left).from(edge);
    Triangle other = triangles.get(right).from(edge);
    if (own.face != other.face
        || own.a != other.b
        || own.c == other.c
        || !around(Edge.of(own.c, other.c)).isEmpty()) {
      return false;
    }
    Triangle first = new Triangle(own.face, own.a, other.c, own.c);
    Triangle second = new Triangle(own.face, own.b, own.c, other.c);
    if (hasArea(first)
        && hasArea(second)
        && Math.max(lean(first), lean(second)) + GAIN < Math.max(lean(own), lean(other))) {
      put(left, first);
      put(right, second);
      return true;
    }
    return false;
  }

  /**
   * Halves the edges along which a face turns too far, and says whether any was. The worst go
   * first, which keeps the triangles in shape.
   *
   * @param limit no edge is split once there are so many triangles
   */
  public boolean split(double maxTurn, int limit) {
    Map<Edge, Double> turns = new LinkedHashMap<>();
    for (Triangle triangle : triangles) {
      for (Edge edge : triangle.edges()) {
        if (turn(triangle.face, edge) > maxTurn) {
          turns.merge(edge, innerTurn(faces.get(triangle.face), edge), Math::max);
        }
      }
      // A sliver along the border of its face cannot be flipped away.
      double lean = lean(triangle);
      if (lean > maxTurn) {
        turns.merge(
            Collections.max(triangle.edges(), Comparator.comparingDouble(this::length)),
            lean,
            Math::max);
      }
    }
    int before = count();
    for (Map.Entry<Edge, Double> entry :
        turns.entrySet().stream()
            .sorted(Map.Entry.<Edge, Double>comparingByValue().reversed())
            .toList()) {
      if (entry.getValue() > maxTurn && count() < limit) {
        split(entry.getKey());
      }
    }
    return count() > before;
  }

  private double length(Edge edge) {
    return Vectors.distance(points.get(edge.low), points.get(edge.high));
  }

  private double innerTurn(CadFace face, Edge edge) {
    double[] from = points.get(edge.low);
    double[] to = points.get(edge.high);
    return angle(
        face.normal(Vectors.lerp(from, to, INSET)), face.normal(Vectors.lerp(to, from, INSET)));
  }

  /** An edge stays whole if a half of one of its triangles would turn over. */
  private void split(Edge edge) {
    List<Integer> sides = List.copyOf(around(edge));
    int middle = points.size();
    points.add(
        CadEdge.nearestOnAll(
            sides.stream().map(f -> faces.get(triangles.get(f).face)).distinct().toList(),
            Vectors.midpoint(points.get(edge.low), points.get(edge.high))));
    List<Triangle> halves =
        sides.stream()
            .map(f -> triangles.get(f).from(edge))
            .flatMap(
                whole ->
                    Stream.of(
                        new Triangle(whole.face, whole.a, middle, whole.c),
                        new Triangle(whole.face, middle, whole.b, whole.c)))
            .toList();
    if (halves.stream().allMatch(half -> hasArea(half) && lean(half) < Math.PI / 2)) {
      for (int i = 0; i < sides.size(); i++) {
        put(sides.get(i), halves.get(2 * i));
        put(count(), halves.get(2 * i + 1));
      }
    } else {
      points.remove(middle);
      halves.forEach(half -> normals.get(half.face).remove(middle));
    }
  }
}
