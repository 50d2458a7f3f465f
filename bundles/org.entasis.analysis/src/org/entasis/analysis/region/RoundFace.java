package org.entasis.analysis.region;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.algebra.LeastSquares;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A cylinder, sphere or circle, fitted by least squares to a face's vertices.
 *
 * @param axis of unit length. It is zero for a circle or a sphere.
 */
public record RoundFace(double[] origin, double[] axis, double radius) {
  /**
   * As a fraction of the radius: how far from round a bore, a pin's face or a bearing's may be. A
   * circle of four control points is 1% out.
   */
  static final double ROUND_ENOUGH = 0.02;

  /** In radii: a fit whose centre moves by less has converged. */
  private static final double SETTLED = 1e-12;

  private static final int MAX_STEPS = 20;

  /** A radius of more than so many times the face's size is a flat face, with rounding. */
  private static final double FLATTEST = 100;

  /**
   * In radii: how near to the axis a facet may come. It rejects a rectangle, whose corners also lie
   * on a circle.
   */
  private static final double HEXAGON = 0.85;

  /** What a coarse polygon's flat sides lose of facing the axis. */
  private static final double FACETING = 0.02;

  /**
   * Tikhonov damping, relative to the trace: above rounding, and below what a short arc determines.
   */
  private static final double DAMPING = 1e-13;

  /** In radians: facets that differ by less lie in one plane, even in single precision. */
  private static final double BEND = 1e-3;

  /** The way from the axis to a point. */
  public double[] arm(double[] point) {
    double[] arm = Vectors.minus(point, origin);
    return Vectors.perpendicularPart(arm, axis);
  }

  /** The unit direction from the axis to a point. */
  public double[] radial(double[] point) {
    return Vectors.unit(arm(point));
  }

  public double[] tangential(double[] point) {
    double[] radial = radial(point);
    return point.length == 2 ? new double[] {-radial[1], radial[0]} : Vectors.cross(axis, radial);
  }

  /**
   * Whether all of a face's corners are within a fraction of the radius of it, and its facets face
   * the axis or away from it.
   */
  boolean holds(Surface face, double fraction) {
    return radius > 0
        && radius < FLATTEST * face.bounds().diagonal()
        && corners(face).stream()
            .allMatch(point -> Math.abs(Vectors.norm(arm(point)) / radius - 1) <= fraction)
        && IntStream.range(0, face.facetCount())
            .allMatch(f -> Vectors.norm(arm(face.centroid(f))) > HEXAGON * radius)
        && IntStream.range(0, face.facetCount())
                .mapToDouble(
                    f -> Math.abs(Vectors.dot(face.areaNormal(f), radial(face.centroid(f)))))
                .sum()
            > (1 - fraction - FACETING) * face.measure();
  }

  /**
   * The points at which a face bends, or all of them if those are too few. A point within a flat,
   * as a Boolean or a mesher leaves it, lies on a chord and not on the true face.
   */
  private static List<double[]> corners(Surface face) {
    int d = face.dimension();
    Map<Integer, double[]> normals = new TreeMap<>();
    Set<Integer> bends = new TreeSet<>();
    for (int i = 0; i < face.facets().length; i++) {
      double[] normal = face.normal(i / d);
      double[] other = normals.putIfAbsent(face.facets()[i], normal);
      if (other != null && Vectors.distance(other, normal) > BEND) {
        bends.add(face.facets()[i]);
      }
    }
    return (bends.size() > 2 * d ? bends : normals.keySet()).stream().map(face::point).toList();
  }

  /** The sphere or circle that is nearest to a face's corners. */
  static RoundFace ball(Surface face) {
    return about(new double[face.dimension()], face.bounds(), corners(face));
  }

  /** The cylinder or circle that is nearest to a face's corners. */
  static RoundFace cylinder(Surface face) {
    if (face.dimension() == 2) {
      return ball(face);
    }
    // The axis is the direction that no facet faces.
    List<double[]> corners = corners(face);
    RoundFace fit =
        about(
            NormalMoments.of(face, IntStream.range(0, face.facetCount()).toArray()).direction(2),
            face.bounds(),
            corners);
    for (int step = 0; step < MAX_STEPS && fit.radius > 0; step++) {
      RoundFace next = fit.improved(corners);
      boolean isSettled =
          Vectors.distance(next.origin, fit.origin)
                  + fit.radius * Vectors.distance(next.axis, fit.axis)
              < SETTLED * fit.radius;
      fit = next;
      if (isSettled) {
        break;
      }
    }
    return fit;
  }

  /** For a known axis, |x|² = 2c·x + k is linear in the centre c (Kåsa, 1976). */
  private static RoundFace about(double[] axis, Box bounds, List<double[]> corners) {
    int d = bounds.dimension();
    double size = bounds.diagonal();
    RoundFace rough = new RoundFace(bounds.centre(), axis, 0);
    double[] solution =
        leastSquares(
            corners,
            d + 1,
            point -> {
              double[] arm = Vectors.times(1 / size, rough.arm(point));
              double[] row = Arrays.copyOf(Vectors.times(2, arm), d + 2);
              row[d] = 1;
              row[d + 1] = Vectors.dot(arm, arm);
              return row;
            });
    double[] centre = Arrays.copyOf(solution, d);
    return new RoundFace(
        Vectors.plus(rough.origin, size, centre),
        axis,
        size * Math.sqrt(Math.max(0, solution[d] + Vectors.dot(centre, centre))));
  }

  /** A Gauss-Newton step that shifts the axis, tilts it and changes the radius. */
  private RoundFace improved(List<double[]> corners) {
    double[] change =
        leastSquares(
            corners,
            7,
            point -> {
              double[] radial = radial(point);
              double along = Vectors.height(point, origin, axis) / radius;
              return new double[] {
                radial[0],
                radial[1],
                radial[2],
                along * radial[0],
                along * radial[1],
                along * radial[2],
                1,
                Vectors.norm(arm(point)) - radius
              };
            });
    return new RoundFace(
        Vectors.plus(origin, 1, Arrays.copyOf(change, 3)),
        Vectors.unit(Vectors.plus(axis, 1 / radius, Arrays.copyOfRange(change, 3, 6))),
        radius + change[6]);
  }

  /**
   * Each corner gives a row, and then its right-hand side. What the rows do not determine stays
   * zero.
   */
  private static double[] leastSquares(
      List<double[]> corners, int unknowns, UnaryOperator<double[]> rows) {
    double[][] sums = new double[unknowns][unknowns + 1];
    corners.stream()
        .map(rows)
        .forEach(
            row ->
                IntStream.range(0, unknowns).forEach(i -> Vectors.addAt(sums[i], 0, row[i], row)));
    RealMatrix matrix = MatrixUtils.createRealMatrix(sums);
    RealMatrix normal = matrix.getSubMatrix(0, unknowns - 1, 0, unknowns - 1);
    if (!Double.isFinite(matrix.getNorm())) {
      return new double[unknowns];
    }
    return LeastSquares.solve(
        normal.add(
            MatrixUtils.createRealIdentityMatrix(unknowns)
                .scalarMultiply(DAMPING * normal.getTrace())),
        matrix.getColumn(unknowns));
  }
}
