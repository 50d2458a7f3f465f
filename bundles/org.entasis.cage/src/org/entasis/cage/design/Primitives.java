package org.entasis.cage.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/** The control meshes of the simple shapes. */
public final class Primitives {
  public static final int CIRCLE_POINTS = 8;

  private static final int[][] CUBE_FACES = {
    {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
  };

  /**
   * A long cylinder gets a ring of control points for each radius of its length, up to this many.
   */
  private static final int MAX_RINGS = 16;

  /**
   * Terms on each side in a circle's area. They fall with the seventh power, so the rest is below
   * rounding.
   */
  private static final int HARMONICS = 200;

  /** Corrections of a sphere's control points, by which they have stopped changing. */
  private static final int SPHERE_SWEEPS = 60;

  private Primitives() {}

  public static Cage rectangle(double[] min, double[] max) {
    return new Cage(
        Topology.loop(sharp(4)),
        new double[] {min[0], min[1], max[0], min[1], max[0], max[1], min[0], max[1]});
  }

  /** The limit curve has the circle's area. */
  public static Cage circle(double[] centre, double diameter, int count) {
    // The curve is a sum of circles of frequency 1 + k count, whose radii are sinc⁴ of the
    // frequency.
    double area = 0;
    for (int k = -HARMONICS; k <= HARMONICS; k++) {
      double angle = Math.PI * (1.0 / count + k);
      area += (1.0 + k * count) * Math.pow(Math.sin(angle) / angle, 8);
    }
    return new Cage(
        Topology.loop(new double[count]), ring(centre, diameter / 2 / Math.sqrt(area), count));
  }

  /** Evenly spaced points of a circle. */
  static double[] ring(double[] centre, double radius, int count) {
    double[] points = new double[2 * count];
    Arrays.setAll(
        points,
        i -> {
          double angle = 2 * Math.PI * (i / 2) / count;
          double fraction = i % 2 == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle);
          return centre[i % 2] + (Math.abs(fraction) < 1e-15 ? 0 : radius * fraction);
        });
    return points;
  }

  public static Cage box(double[] min, double[] max) {
    double[] points = new double[24];
    Arrays.setAll(points, i -> (i / 3 >> i % 3 & 1) == 0 ? min[i % 3] : max[i % 3]);
    return new Cage(new Topology(3, CUBE_FACES, sharp(8), allEdges(CUBE_FACES, 8)), points);
  }

  /** A cube split once, whose vertices' limits are on one sphere. It is scaled to the volume. */
  public static Cage sphere(double[] centre, double diameter, Scheme scheme) {
    Scheme.Refinement split = scheme.refine(new Topology(3, CUBE_FACES, new double[8], List.of()));
    double[] points =
        split.stencils().apply(box(new double[] {-1, -1, -1}, new double[] {1, 1, 1}).points(), 3);
    Hierarchy hierarchy = new Hierarchy(scheme, split.fine());
    for (int sweep = 0; sweep < SPHERE_SWEEPS; sweep++) {
      double[] limit = hierarchy.limit(0, points);
      for (int v = 0; v < points.length / 3; v++) {
        Vectors.addAt(
            points, v, 1 / Vectors.norm(Vectors.at(limit, v, 3)) - 1, Vectors.at(points, v, 3));
      }
    }
    Multiresolution mesh = new Multiresolution(hierarchy, points, List.of());
    // The volume's error falls by four at each level.
    double volume =
        (4 * hierarchy.surface(4, mesh.points(4)).volume()
                - hierarchy.surface(3, mesh.points(3)).volume())
            / 3;
    double scale = diameter * Math.cbrt(Math.PI / 6 / volume);
    Arrays.setAll(
        points, i -> centre[i % 3] + (Math.abs(points[i]) < 1e-12 ? 0 : scale * points[i]));
    return new Cage(split.fine(), points);
  }

  public static Cage cylinder(double[] from, double[] to, double diameter) {
    int n = CIRCLE_POINTS;
    double[] along = Vectors.minus(to, from);
    int least = Scalars.argMin(IntStream.range(0, 3), a -> Math.abs(along[a]));
    double[] second = Vectors.unit(Vectors.cross(along, Vectors.axis(3, least)));
    double[] first = Vectors.unit(Vectors.cross(second, along));
    Cage ring = circle(new double[2], diameter, n);
    int rings = (int) Scalars.clamp(Math.round(2 * Vectors.norm(along) / diameter), 1, MAX_RINGS);
    double[] points = new double[3 * n * (rings + 1)];
    List<int[]> faces =
        new ArrayList<>(
            List.of(
                IntStream.range(0, n).map(i -> n - 1 - i).toArray(),
                IntStream.range(rings * n, rings * n + n).toArray()));
    List<Topology.Crease> rims = allEdges(faces.toArray(int[][]::new), points.length / 3);
    for (int v = 0; v < points.length / 3; v++) {
      double[] axis = v / n == rings ? to : Vectors.plus(from, (double) (v / n) / rings, along);
      double[] flat = ring.point(v % n);
      Vectors.addAt(
          points, v, 1, Vectors.plus(Vectors.plus(axis, flat[0], first), flat[1], second));
      int next = v - v % n + (v + 1) % n;
      if (v / n < rings) {
        faces.add(new int[] {v, next, next + n, v + n});
      }
    }
    return new Cage(
        new Topology(3, faces.toArray(int[][]::new), new double[points.length / 3], rims), points);
  }

  public static double[] sharp(int count) {
    return DoubleStream.generate(() -> Topology.SHARP).limit(count).toArray();
  }

  public static List<Topology.Crease> allEdges(int[][] faces, int vertices) {
    int[][] neighbours =
        new CageAdjacency(new Topology(3, faces, new double[vertices], List.of())).neighbours();
    return IntStream.range(0, vertices)
        .boxed()
        .flatMap(
            from ->
                Arrays.stream(neighbours[from])
                    .filter(to -> to > from)
                    .mapToObj(to -> new Topology.Crease(from, to, Topology.SHARP)))
        .toList();
  }
}
