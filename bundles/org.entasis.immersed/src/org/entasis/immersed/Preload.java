package org.entasis.immersed;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.solver.FollowerPressures;
import org.entasis.solver.Problem;
import org.entasis.solver.SurfaceLoad;

/**
 * A solved load case, as the state about which vibration or buckling is linearised. Its matrices
 * multiply an {@link BasisExtension extended} field, and give forces on the unknowns.
 */
record Preload(PreparedSystem prepared, Problem problem, SplineSolution solution) {
  /**
   * The geometric stiffness plus the load stiffness of follower pressures. Both are proportional to
   * the loads.
   *
   * @param isScreening whether to use the cheaper {@link MeanGeometricStiffness}
   */
  UnaryOperator<double[]> geometric(boolean isScreening) {
    List<SurfaceLoad> following = FollowerPressures.of(problem);
    return prepared.model().space().matrix(level -> geometric(level, following, isScreening));
  }

  private UnaryOperator<double[]> geometric(
      int level, List<SurfaceLoad> following, boolean isScreening) {
    Discretisation model = prepared.model().leaves().get(level);
    SplineField state = solution.fields().get(level);
    UnaryOperator<double[]> stress =
        isScreening
            ? new MeanGeometricStiffness(model, state, problem.material(), prepared.workers())
                ::times
            : new GeometricStiffness(model, prepared.workers()).of(state, problem.material())
                ::times;
    if (following.isEmpty()) {
      return stress;
    }
    PressureStiffness pressure = new PressureStiffness(model, following, prepared.workers());
    return field -> Vectors.plus(stress.apply(field), 1, pressure.times(field));
  }

  /** The same plus spin softening: the change in centrifugal force with displacement. */
  UnaryOperator<double[]> withSpinSoftening(boolean isScreening, Supplier<MassMatrix> mass) {
    UnaryOperator<double[]> geometric = geometric(isScreening);
    double[] forceGradient = problem.bodyForceSlope();
    if (Vectors.norm(forceGradient) == 0) {
      return geometric;
    }
    HierarchicalSpace space = prepared.model().space();
    int d = space.dimension();
    MassMatrix inertia = mass.get();
    return field -> {
      double[] forceChange = space.newVector();
      for (int i = 0; i < d * d; i++) {
        double rate = (forceGradient[i] + forceGradient[i % d * d + i / d]) / 2;
        for (int l = 0; l < space.levels().size(); l++) {
          for (int node = 0; node < space.levels().get(l).space().nodeCount(); node++) {
            forceChange[space.index(l, i / d, node)] += rate * field[space.index(l, i % d, node)];
          }
        }
      }
      return Vectors.minus(geometric.apply(field), inertia.times(forceChange));
    };
  }
}
