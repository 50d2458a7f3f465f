package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Booleans of solids that cross or touch. The body so far is swollen or shrunk by a hair, so that
 * no two faces coincide. Exact signs then decide what is kept, which always closes up. The result
 * goes back on to the true faces, and what is left of the hair is cleared away.
 *
 * <p>Slivers of the body may turn inside out as it swells, and then other hairs are tried. The last
 * resort counts each part of a facet as often as the other surface winds round it, with its sign.
 * That closes up and has the right volume whatever the slivers do, but may leave some behind.
 */
final class SolidOverlay {
  /** As a share of the size. Features this small count as rounding error. */
  private static final double HAIR = 3e-8;

  private static final int MOST_ATTEMPTS = 10;

  /** Of a hair: by how much a facet may move too little. It is far less than the random part. */
  private static final double NEAR_ENOUGH = 1e-3;

  /**
   * Times the usual tolerance. Around a vertex a few hairs from a face, going back on to the face
   * can fold facets that are up to this large.
   */
  private static final double FOLD_REACH = 4;

  private final Body before;
  private final Body.Operand operand;
  private final Crossings crossings;
  private final boolean isLastResort;
  private final IntStream.Builder facets = IntStream.builder();
  private final IntStream.Builder origins = IntStream.builder();

  private SolidOverlay(
      Body before, Body.Operand operand, Surface displaced, double hair, boolean isLastResort) {
    this.isLastResort = isLastResort;
    this.before = before;
    this.operand = operand;
    crossings = new Crossings(before.surface(), displaced, operand.surface().tree(), hair);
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
    double hair =
        Math.max(HAIR * bounds.diagonal(), 1e3 * bounds.union(other.bounds()).tolerance(0));
    for (int attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
      try {
        return attempt(before, operand, index, hair * Math.pow(1.5, attempt - 1), attempt);
      } catch (GeometryException e) {
        // The next hair is thicker, and displaces the body in other directions.
      }
    }
    return attempt(before, shaken(operand, hair), index, hair, MOST_ATTEMPTS + 1);
  }

  private static Body attempt(
      Body before, Body.Operand operand, int index, double hair, int attempt) {
    // Either way, the earlier operand's face is the one that stays where two coincide.
    double outward = operand.operation() == Body.Operation.ADD ? hair : -hair;
    return new SolidOverlay(
            before,
            operand,
            displaced(before.surface(), outward, new Random(attempt)),
            hair,
            attempt > MOST_ATTEMPTS)
        .build(index, 2 * hair);
  }

  /**
   * A facet of no area has no sides, so an operand that may have one is moved by far less than a
   * hair.
   */
  private static Body.Operand shaken(Body.Operand operand, double hair) {
    Surface surface = operand.surface();
    double[] noise = new Random(0).doubles(surface.points().length, -1, 1).toArray();
    return new Body.Operand(
        surface.withPoints(Vectors.plus(surface.points(), 0.01 * hair, noise)),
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
    // This throws if the result has a gap, and another hair is then tried.
    raw.checkClosed();
    if (isLastResort) {
      // Edges cannot be collapsed where facets lie on each other.
      return body(raw.subset(IntStream.range(0, from.length).toArray()), from, index);
    }
    Triangles mesh = new Triangles(raw);
    Slivers.clear(mesh, crossings::rank, tolerance);
    Surface cleared = mesh.surface();
    if (hasFold(cleared, sources(mesh, from))) {
      Slivers.clear(mesh, crossings::rank, FOLD_REACH * tolerance);
      cleared = mesh.surface();
    }
    cleared.checkClosed();
    return body(cleared, sources(mesh, from), index);
  }

  private static int[] sources(Triangles mesh, int[] from) {
    return Arrays.stream(mesh.labels()).map(label -> from[label]).toArray();
  }

  /** Whether a facet has turned against the one that it was cut from. */
  private boolean hasFold(Surface surface, int[] sources) {
    int split = before.surface().facetCount();
    double sense = operand.operation() == Body.Operation.CUT ? -1 : 1;
    return IntStream.range(0, sources.length)
        .anyMatch(
            f -> {
              int source = sources[f];
              return (source < split ? 1 : sense)
                      * Vectors.dot(
                          surface.areaNormal(f),
                          source < split
                              ? before.surface().areaNormal(source)
                              : operand.surface().areaNormal(source - split))
                  < 0;
            });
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
                ? FacetFill.regardless(rim, crossings::point, surface.areaNormal(f))
                : FacetFill.of(rim, crossings::point, surface.areaNormal(f));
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
