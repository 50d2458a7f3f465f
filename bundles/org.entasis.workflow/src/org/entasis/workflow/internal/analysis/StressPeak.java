package org.entasis.workflow.internal.analysis;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/** The largest von Mises stress, outside the margins around {@link SingularEdges}. */
public final class StressPeak extends Peak {
  public static final StressPeak BODY = new StressPeak(20);

  /** As a cost it has no correction to make up for a blunt norm. */
  public static final StressPeak SHARP = new StressPeak(48);

  private static final int INNER_PROBES = 5000;

  private StressPeak(double power) {
    super(power);
  }

  @Override
  Surface surface(SolvedDesign response) {
    return response.problem().surface();
  }

  @Override
  double of(Problem problem, Deformation state) {
    return problem.material().vonMises(state.gradient());
  }

  /** The square is quadratic, so a central difference of any size is exact. */
  @Override
  PointLoad change(Problem problem, Deformation state, double[] point, double factor) {
    double[] strain = state.gradient();
    double size = Vectors.norm(strain);
    ToDoubleFunction<double[]> square = at -> Math.pow(problem.material().vonMises(at), 2);
    double scale = factor / (4 * size * square.applyAsDouble(strain));
    double[] dipole = new double[strain.length];
    Arrays.setAll(
        dipole,
        i ->
            scale
                * (square.applyAsDouble(Vectors.plus(strain, size, Vectors.axis(strain.length, i)))
                    - square.applyAsDouble(
                        Vectors.plus(strain, -size, Vectors.axis(strain.length, i)))));
    return new PointLoad(point, new double[point.length], dipole);
  }

  @Override
  ToDoubleFunction<double[]> fading(SolvedDesign response, SolvedCase loading) {
    return SingularEdges.of(response, loading)::fade;
  }

  /** Under a load the peak can lie below the surface. */
  @Override
  Stream<double[]> probes(SolvedDesign response) {
    Problem problem = response.problem();
    Grid grid = Grids.thinned(problem.grid(), INNER_PROBES);
    return IntStream.range(0, grid.nodeCount())
        .mapToObj(grid::node)
        .filter(problem.surface().bounds().grown(-0.1 * problem.grid().smallestWidth())::contains)
        .filter(new FacetTree(problem.surface())::encloses);
  }

  @Override
  @Nullable Predicate<double[]> patch(SolvedDesign response) {
    return null;
  }
}
