package org.entasis.analysis.loading;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.SurfaceLoad;

/**
 * Distributes a force F and a moment M over a patch of area A and centroid c, as an RBE3 element
 * does. It is the traction of least L² norm that has those resultants:
 *
 * <pre>t = F/A + w × (x − c),   J w = M,   J = ∫ (r·r I − r rᵀ) dΓ</pre>
 */
final class LinearTraction {
  private final Surface patch;
  private final double[] centroid;
  private final DecompositionSolver inertia;

  LinearTraction(Surface patch) {
    this.patch = patch;
    centroid = new double[3];
    double area = patch.measure();
    IntStream.range(0, patch.facetCount())
        .forEach(
            f ->
                Vectors.addAt(
                    centroid, 0, patch.measure(f) / area, Arrays.copyOf(patch.centroid(f), 3)));
    double[][] moments = new double[3][3];
    for (int f = 0; f < patch.facetCount(); f++) {
      Fragment.of(patch, f)
          .integrate(
              2,
              (point, weight) -> {
                double[] arm = Vectors.minus(Arrays.copyOf(point, 3), centroid);
                for (int a = 0; a < 3; a++) {
                  Vectors.addAt(moments[a], 0, -weight * arm[a], arm);
                  moments[a][a] += weight * Vectors.dot(arm, arm);
                }
              });
    }
    inertia = new SingularValueDecomposition(MatrixUtils.createRealMatrix(moments)).getSolver();
  }

  /** A force that acts at a point. */
  SurfaceLoad ofForce(double[] force, double[] point) {
    return of(
        force,
        Vectors.cross(Vectors.minus(Arrays.copyOf(point, 3), centroid), Arrays.copyOf(force, 3)));
  }

  /** The moment is about the centroid. */
  SurfaceLoad of(double[] force, double[] moment) {
    RigidMotion turning =
        new RigidMotion(
            centroid, new double[3], inertia.solve(new ArrayRealVector(moment)).toArray());
    return new SurfaceLoad(
        patch,
        Vectors.times(1 / patch.measure(), force),
        0,
        Vectors.norm(moment) == 0 ? null : turning::at);
  }
}
