package org.entasis.analysis.loading;

import static java.util.Objects.requireNonNullElse;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.algebra.LeastSquares;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.RoundFace;
import org.entasis.analysis.region.TrueFaces;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.SurfaceLoad;

/**
 * The cosine pressure distribution of a pin in a close-fitting bore. With e the unit radial
 * direction into the material, the traction is
 *
 * <pre>t = e · max(0, e·k)</pre>
 *
 * <p>On a whole bore k lies along the force, and the peak is 2F/πrt. Here k is found so that the
 * facets have the total, on part of a bore too.
 */
final class BearingPressure {
  /** The half that is pushed hardly changes with k, so a few steps reach rounding. */
  private static final int MAX_STEPS = 30;

  /** The fraction of the force that the fitted pressure may miss. */
  private static final double MISFIT = 1e-9;

  /** A peak that is this many times that on a whole bore is a wedge, and no bearing. */
  private static final double MAX_WEDGING = 20;

  /** The sine of the angle up to which bores count as parallel. */
  private static final double PARALLEL = 1e-3;

  private BearingPressure() {}

  /** Throws {@link BadInput} if the region is not round, or lacks the side that is pushed. */
  static SurfaceLoad of(Surface patch, Region region, Design design, double[] total) {
    int d = patch.dimension();
    Function<double[], RoundFace> faces = TrueFaces.of(region, design).cylinders("bearing");
    double[] axis = faces.apply(patch.centroid(0)).axis();
    Map<RoundFace, Double> facings = new IdentityHashMap<>();
    for (int f = 0; f < patch.facetCount(); f++) {
      RoundFace face = faces.apply(patch.centroid(f));
      facings.merge(
          face, -Vectors.dot(patch.areaNormal(f), face.radial(patch.centroid(f))), Double::sum);
    }
    if (d == 3
        && facings.keySet().stream()
            .anyMatch(face -> Vectors.norm(Vectors.cross(face.axis(), axis)) > PARALLEL)) {
      throw region
          .origin()
          .fault(
              "these bores are not parallel, so one pin cannot pass through them. Give each a bearing load of its own.");
    }
    UnaryOperator<double[]> inward =
        point -> {
          RoundFace face = faces.apply(point);
          return Vectors.times(
              Math.signum(requireNonNullElse(facings.get(face), 1.0)), face.radial(point));
        };
    double[] across = Vectors.perpendicularPart(total, axis);
    double[] peak = Vectors.times(4 / patch.measure(), across);
    double most = MAX_WEDGING * Vectors.norm(peak);
    for (int step = 0; step < MAX_STEPS && Vectors.norm(peak) <= most; step++) {
      double[] known = peak;
      UnaryOperator<double[]> pressure =
          point -> {
            double[] direction = inward.apply(point);
            return Vectors.times(Math.max(0, Vectors.dot(direction, known)), direction);
          };
      double[] missing = total.clone();
      double[][] slope = new double[d][d];
      new SurfaceLoad(patch, new double[d], 0, pressure)
          .forEachForce(
              (point, force) -> {
                Vectors.addAt(missing, 0, -1, force);
                double[] direction = Vectors.unit(force);
                for (int a = 0; a < d && Vectors.dot(direction, known) > 0; a++) {
                  Vectors.addAt(slope[a], 0, force[a] / Vectors.dot(direction, known), direction);
                }
              });
      double[] along = Vectors.times(Vectors.dot(missing, axis), axis);
      if (Vectors.distance(missing, along) <= MISFIT * Vectors.norm(total)) {
        return new SurfaceLoad(patch, Vectors.times(1 / patch.measure(), along), 0, pressure);
      }
      RealMatrix matrix =
          MatrixUtils.createRealMatrix(slope)
              .add(
                  new ArrayRealVector(axis)
                      .outerProduct(new ArrayRealVector(Vectors.times(patch.measure(), axis))));
      peak = Vectors.plus(peak, 1, LeastSquares.solve(matrix, Vectors.minus(missing, along)));
    }
    throw region
        .origin()
        .fault(
            "this region lacks the side of the bore that the pin pushes. Pick the whole bore, with 'faces', or turn the load round.");
  }
}
