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
    IntPredicate isTangent =
        f -> part.faceOf(f) == face || !Surface.isSharpTurn(Vectors.dot(surface.normal(f), own));
    return Arrays.stream(surface.facetsAt(vertex))
        .filter(face.isAnalytic() ? f -> f == facet : isTangent)
        .mapToObj(part::faceOf)
        .filter(CadFace::isAnalytic)
        .findFirst()
        .map(analytic -> analytic.normal(surface.point(vertex)))
        .orElseGet(() -> PointNormalTriangles.meanNormal(surface, vertex, isTangent));
  }

  @Override
  public double[] corner(int facet, int corner) {
    int vertex = surface.vertex(facet, corner);
    return projected(
        surface.point(vertex),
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
