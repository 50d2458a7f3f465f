package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Boolean operations on closed triangle meshes. The first operand is perturbed by a tiny offset, so
 * that no two faces coincide. Exact orientation predicates then classify the facets, which always
 * gives a closed mesh. The result is projected back onto the unperturbed faces, and the slivers
 * that the offset left are removed.
 *
 * <p>The offset can invert slivers of the operand, and then other random offsets are tried. The
 * last resort weights each part of a facet by the other mesh's winding number. That is closed and
 * has the right volume, but may leave slivers.
 */
final class MeshBoolean {
  /** As a fraction of the size. Features this small count as rounding error. */
  private static final double RELATIVE_OFFSET = 3e-8;

  private static final int MAX_ATTEMPTS = 10;

  /**
   * As a fraction of the offset: by how much a facet may move too little. It is far less than the
   * random part.
   */
  private static final double NEAR_ENOUGH = 1e-3;

  /** In sliver tolerances: the largest facets that the projection back onto a face can fold. */
  private static final double FOLD_REACH = 4;

  private final Body before;
  private final Body.Operand operand;
  private final MeshIntersection crossings;
  private final boolean isLastResort;
  private final IntStream.Builder facets = IntStream.builder();
  private final IntStream.Builder origins = IntStream.builder();

  private MeshBoolean(
      Body before, Body.Operand operand, Surface displaced, double offset, boolean isLastResort) {
    this.isLastResort = isLastResort;
    this.before = before;
    this.operand = operand;
    crossings = new MeshIntersection(before.surface(), displaced, operand.surface().tree(), offset);
  }

  static Body combine(Body start, List<Body.Operand> operands, int done) {
    Body body = start;
    for (int index = done; index < operands.size(); index++) {
      body = apply(body, operands.get(index), index);
    }
    return body;
  }

  private static Body apply(Body before, Body.Operand operand, int index) {
    Surface other = operand.surface();
    if (before.surface().facetCount() == 0) {
      return operand.operation() != Body.Operation.ADD
          ? before
          : new Body(
              other,
              IntStream.generate(() -> index).limit(other.facetCount()).toArray(),
              Body.of(other).sourceFacets());
    }
    Box bounds = before.surface().bounds();
    double offset =
        Math.max(
            RELATIVE_OFFSET * bounds.diagonal(), 1e3 * bounds.union(other.bounds()).tolerance(0));
    for (int attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      try {
        return attempt(before, operand, index, offset * Math.pow(1.5, attempt - 1), attempt);
      } catch (GeometryException e) {
        // The next offset is larger, and displaces the body in other directions.
      }
    }
    return attempt(before, jittered(operand, offset), index, offset, MAX_ATTEMPTS + 1);
  }

  private static Body attempt(
      Body before, Body.Operand operand, int index, double offset, int attempt) {
    // Either way, the earlier operand's face is the one that stays where two coincide.
    double outward = operand.operation() == Body.Operation.ADD ? offset : -offset;
    return new MeshBoolean(
            before,
            operand,
            displaced(before.surface(), outward, new Random(attempt)),
            offset,
            attempt > MAX_ATTEMPTS)
        .build(index, 2 * offset);
  }

  /**
   * A facet of no area has no sides, so an operand that may have one is moved by far less than an
   * offset.
   */
  private static Body.Operand jittered(Body.Operand operand, double offset) {
    Surface surface = operand.surface();
    double[] noise = new Random(0).doubles(surface.points().length, -1, 1).toArray();
    return new Body.Operand(
        surface.withPoints(Vectors.plus(surface.points(), 0.01 * offset, noise)),
        operand.operation());
  }

  /** Moves each point so that all its facets go the same way, and a little at random. */
  private static Surface displaced(Surface surface, double outward, Random random) {
    double[] points = surface.points().clone();
    for (int v = 0; v < surface.pointCount(); v++) {
      double[] direction = new double[3];
      List<double[]> own = Arrays.stream(surface.facetsAt(v)).mapToObj(surface::normal).toList();
      // Where facets look both ways, no side is right. Staying in their plane leaves the least
      // sheet.
      List<double[]> opposed = new ArrayList<>();
      for (double[] normal : own) {
        if (isOpposed(normal, own)) {
          opposed.add(normal);
        }
      }
      boolean isShort = true;
      for (int sweep = 0; sweep < 12 && isShort; sweep++) {
        isShort = !opposed.isEmpty();
        for (double[] normal : own) {
          double lack = 1 - Vectors.dot(direction, normal);
          if (lack > 0) {
            Vectors.addAt(direction, 0, lack, normal);
          }
          isShort |= lack > NEAR_ENOUGH;
        }
        for (double[] normal : opposed) {
          Vectors.addAt(direction, 0, -Vectors.dot(direction, normal), normal);
        }
      }
      Vectors.addAt(points, v, outward / Math.max(1, Vectors.norm(direction) / 4), direction);
      Vectors.addAt(
          points,
          v,
          outward * (opposed.isEmpty() ? 1 : 1e-3),
          random.doubles(3, -0.1, 0.1).toArray());
    }
    return surface.withPoints(points);
  }

  private static boolean isOpposed(double[] normal, List<double[]> others) {
    for (double[] other : others) {
      if (Vectors.dot(normal, other) < -1 + 1e-9) {
        return true;
      }
    }
    return false;
  }

  private Body build(int index, double tolerance) {
    Body.Operation operation = operand.operation();
    keep(0, operation == Body.Operation.INTERSECT, false);
    keep(1, operation != Body.Operation.ADD, operation == Body.Operation.CUT);
    int[] from = origins.build().toArray();
    Surface raw = new Surface(3, crossings.truePoints(), facets.build().toArray());
    // This throws if the result has a gap, and another offset is then tried.
    raw.checkClosed();
    if (isLastResort) {
      // Edges cannot be collapsed where facets lie on each other.
      return body(raw.subset(IntStream.range(0, from.length).toArray()), from, index);
    }
    EditableTriangleMesh mesh = new EditableTriangleMesh(raw);
    SliverRemoval.clear(mesh, crossings::rank, tolerance);
    Surface cleared = mesh.surface();
    if (hasFold(cleared, sources(mesh, from))) {
      SliverRemoval.clear(mesh, crossings::rank, FOLD_REACH * tolerance);
      cleared = mesh.surface();
    }
    cleared.checkClosed();
    return body(cleared, sources(mesh, from), index);
  }

  private static int[] sources(EditableTriangleMesh mesh, int[] from) {
    return Arrays.stream(mesh.labels()).map(label -> from[label]).toArray();
  }

  /** Whether a facet has turned against the one that it was cut from. */
  private boolean hasFold(Surface surface, int[] sources) {
    int split = before.surface().facetCount();
    double sense = operand.operation() == Body.Operation.CUT ? -1 : 1;
    for (int f = 0; f < sources.length; f++) {
      boolean isOwn = sources[f] < split;
      double[] original =
          isOwn
              ? before.surface().areaNormal(sources[f])
              : operand.surface().areaNormal(sources[f] - split);
      if ((isOwn ? 1 : sense) * Vectors.dot(surface.areaNormal(f), original) < 0) {
        return true;
      }
    }
    return false;
  }

  /** The sources count through the facets of the body so far, and then the operand's. */
  private Body body(Surface surface, int[] sources, int index) {
    int split = before.surface().facetCount();
    return new Body(
        surface,
        Arrays.stream(sources).map(f -> f < split ? before.operands()[f] : index).toArray(),
        Arrays.stream(sources)
            .map(f -> f < split ? before.sourceFacets()[f] : f - split)
            .toArray());
  }

  /** Adds the part of one side's surface that is inside the other, or the part that is outside. */
  private void keep(int side, boolean inside, boolean reverses) {
    Surface surface = crossings.surface(side);
    int[] windings = crossings.windings(side);
    for (int f = 0; f < surface.facetCount(); f++) {
      List<int[]> triangles;
      int winding = windings[surface.vertex(f, 0)];
      if (!crossings.cuts(side, f) && (winding == 0 || winding == 1 || !isLastResort)) {
        triangles = winding == (inside ? 1 : 0) ? List.of(crossings.corners(side, f)) : List.of();
      } else {
        List<int[]> rim = crossings.rim(side, f, windings, inside);
        triangles =
            isLastResort
                ? PlanarTriangulation.regardless(rim, crossings::point, surface.areaNormal(f))
                : PlanarTriangulation.of(rim, crossings::point, surface.areaNormal(f));
      }
      for (int[] triangle : triangles) {
        // The detour round a hole passes a point twice, and can leave a triangle with two corners
        // there.
        if (Arrays.stream(triangle).distinct().count() < 3) {
          continue;
        }
        facets.add(triangle[0]).add(triangle[reverses ? 2 : 1]).add(triangle[reverses ? 1 : 2]);
        origins.add(f + side * before.surface().facetCount());
      }
    }
  }
}
