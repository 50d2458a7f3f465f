package org.entasis.cage.facets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The faces of a CAD part. Points are projected onto the analytic ones, and interpolated on the
 * others.
 */
public final class CadSurface implements TrueSurface {
  /** Projections onto two faces in turn. At an edge of 30° they leave 1% of the distance. */
  private static final int MAX_SWEEPS = 16;

  /** A sweep that adds less than this fraction to a point's move is the last. */
  private static final double SETTLED = 1e-4;

  /** As a fraction of their distance: how far two points may be from one circle about an axis. */
  private static final double ON_CIRCLE = 0.01;

  private final CadPart part;
  private final Surface surface;
  private final PointNormalTriangles freeForm;

  private CadSurface(CadPart part) {
    this.part = part;
    surface = part.surface();
    freeForm = new PointNormalTriangles(surface, this::normal);
  }

  /** Null if no facet is split. */
  public static @Nullable Refinement refined(CadPart part, Sizing sizing) {
    Refinement split = TriangleBisection.of(part.surface(), new CadSurface(part), sizing);
    return split == null ? null : Unfolding.of(part, split);
  }

  /** An analytic face that a free-form one runs into smoothly knows the normal best. */
  private double[] normal(int facet, int corner) {
    int vertex = surface.vertex(facet, corner);
    CadFace face = part.faceOf(facet);
    double[] own = PointNormalTriangles.meanNormal(surface, vertex, f -> part.faceOf(f) == face);
    // A normal from one side is wrong by less than the face's own facets turn.
    double doubt = Sizing.FLAT_TURN;
    for (int f : surface.facetsAt(vertex)) {
      for (int c = 0; c < 3 && part.faceOf(f) == face; c++) {
        int other = surface.adjacency().neighbour(f, c);
        doubt = Math.max(doubt, part.faceOf(other) == face ? surface.turningAngle(f, other) : 0);
      }
    }
    double cosine = Math.cos(doubt);
    IntPredicate isTangent =
        f -> part.faceOf(f) == face || Math.abs(Vectors.dot(roughNormal(f, vertex), own)) > cosine;
    return Arrays.stream(surface.facetsAt(vertex))
        .filter(face.isAnalytic() ? f -> f == facet : isTangent)
        .mapToObj(part::faceOf)
        .filter(CadFace::isAnalytic)
        .findFirst()
        .map(analytic -> analytic.normal(surface.point(vertex)))
        .orElseGet(() -> PointNormalTriangles.meanNormal(surface, vertex, isTangent));
  }

  private double[] roughNormal(int facet, int vertex) {
    CadFace face = part.faceOf(facet);
    return face.isAnalytic() ? face.normal(surface.point(vertex)) : surface.normal(facet);
  }

  /** The reader has moved each vertex off the faces, by the mean sag of the facets around it. */
  @Override
  public double[] corner(int facet, int corner) {
    int vertex = surface.vertex(facet, corner);
    double[] offset = new double[3];
    double area = 0;
    for (int f : surface.facetsAt(vertex)) {
      if (!part.faceOf(f).isAnalytic()) {
        Vectors.addAt(offset, 0, surface.measure(f), freeForm.meanLift(f));
        area += surface.measure(f);
      }
    }
    return projected(
        Vectors.plus(surface.point(vertex), area > 0 ? -1 / area : 0, offset),
        Arrays.stream(surface.facetsAt(vertex)).mapToObj(part::faceOf).distinct().toList());
  }

  @Override
  public double[] middle(int facet, Spot from, Spot to) {
    int edge = from.sharedEdge(to);
    CadFace own = part.faceOf(facet);
    CadFace other = edge < 0 ? own : part.faceOf(surface.adjacency().neighbour(facet, edge));
    double[] chord = Vectors.midpoint(from.point(), to.point());
    if (own == other) {
      return own.isAnalytic() ? own.nearest(chord) : freeForm.middle(facet, from, to);
    }
    // Projection cannot find the edge between tangent faces, but that is mostly a circle.
    double[] guess = onParallel(own, from.point(), to.point());
    guess = guess != null ? guess : onParallel(other, from.point(), to.point());
    if (guess == null) {
      guess = own.isAnalytic() && other.isAnalytic() ? chord : freeForm.middle(facet, from, to);
    }
    return projected(guess, List.of(own, other));
  }

  /** The middle of the arc about a face's axis through two points, or null if there is none. */
  private static double @Nullable [] onParallel(CadFace face, double[] from, double[] to) {
    if (!face.isRound()) {
      return null;
    }
    double tolerance = ON_CIRCLE * Vectors.distance(from, to);
    double first = Vectors.norm(face.radial(from));
    double second = Vectors.norm(face.radial(to));
    if (Math.abs(first - second) > tolerance
        || Math.abs(Vectors.height(from, to, face.axis())) > tolerance) {
      return null;
    }
    double[] chord = Vectors.midpoint(from, to);
    double[] radial = face.radial(chord);
    return Vectors.plus(chord, (first + second) / 2 - Vectors.norm(radial), Vectors.unit(radial));
  }

  /** Planes come last, so that they stay flat. */
  private static double[] projected(double[] start, List<CadFace> faces) {
    List<CadFace> analytic =
        faces.stream()
            .filter(CadFace::isAnalytic)
            .sorted(Comparator.comparing(face -> face.kind() == CadFace.Kind.PLANE))
            .toList();
    double[] point = start;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double[] before = point;
      for (CadFace face : analytic) {
        point = face.nearest(point);
      }
      if (Vectors.distance(before, point) <= SETTLED * Vectors.distance(start, point)) {
        break;
      }
    }
    return point;
  }
}
