package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entasis.algebra.LeastSquares;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;

/**
 * A displacement field on hierarchical B-splines.
 *
 * @param fields the extended coefficients of each level
 * @param reactionsOf computes the reactions when they are first needed
 */
record SplineSolution(
    HierarchicalSpace space,
    List<SplineField> fields,
    double compliance,
    int iterations,
    boolean converged,
    Function<SplineSolution, List<Resultant>> reactionsOf)
    implements Solution {
  /** A mode shape, which reports its eigenvalue as its compliance. */
  SplineSolution(
      HierarchicalSpace space, double[] coefficients, double eigenvalue, boolean converged) {
    this(space, fieldsOf(space, coefficients), eigenvalue, 0, converged, field -> List.of());
  }

  static List<SplineField> fieldsOf(HierarchicalSpace space, double[] coefficients) {
    return IntStream.range(0, space.levels().size())
        .mapToObj(l -> new SplineField(space.levels().get(l).space(), space.part(coefficients, l)))
        .toList();
  }

  double[] coefficients() {
    return space.join(
        fields.stream().map(SplineField::coefficients).toArray(double[][]::new), space.newVector());
  }

  @Override
  public int unknowns() {
    return space.unknowns();
  }

  @Override
  public Optional<double[]> reaction() {
    double[] sum = new double[space.dimension()];
    reactions().forEach(each -> Vectors.addAt(sum, 0, 1, Arrays.copyOf(each.force(), sum.length)));
    return Optional.of(sum);
  }

  @Override
  public List<Resultant> reactions() {
    return reactionsOf.apply(this);
  }

  @Override
  public Deformation at(double[] point) {
    int[] path = space.locate(point);
    return fields.get(path.length - 1).at(path[path.length - 1], point);
  }

  /** The displacement at any point. Beyond the cells it is extrapolated only linearly. */
  double[] extrapolated(double[] point) {
    int[] path = space.locate(point);
    SplineField field = fields.get(path.length - 1);
    double[] near = field.space().clamped(path[path.length - 1], point);
    Deformation state = field.at(path[path.length - 1], near);
    double[] value = state.displacement();
    for (int i = 0; i < state.gradient().length; i++) {
      value[i / value.length] +=
          state.gradient()[i] * (point[i % value.length] - near[i % value.length]);
    }
    return value;
  }

  /**
   * Subtracts the free rigid-body motion that best fits the boundary's displacement, in the
   * least-squares sense. The result then does not depend on where the stabilising springs are.
   */
  void removeRigidMotion(RigidMotions motions) {
    List<RigidMotion> free = motions.free();
    if (free.isEmpty()) {
      return;
    }
    Surface surface = motions.piece();
    double[][] gram = new double[free.size()][free.size()];
    double[] overlap = new double[free.size()];
    for (int f = 0; f < surface.facetCount(); f++) {
      Fragment.of(surface, f)
          .integrate(
              surface.facetCount() < 1000 ? 4 : 0,
              (point, weight) -> {
                double[] displacement = at(point).displacement();
                for (int m = 0; m < overlap.length; m++) {
                  double[] mode = free.get(m).at(point);
                  overlap[m] += weight * Vectors.dot(mode, displacement);
                  for (int n = 0; n < overlap.length; n++) {
                    gram[m][n] += weight * Vectors.dot(mode, free.get(n).at(point));
                  }
                }
              });
    }
    double[] amounts = LeastSquares.solve(gram, overlap);
    fields.forEach(field -> field.subtract(RigidMotion.blend(free, amounts)));
  }
}
