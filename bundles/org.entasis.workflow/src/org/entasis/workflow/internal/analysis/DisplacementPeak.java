package org.entasis.workflow.internal.analysis;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/** The largest displacement, in any direction, of a region or of the whole surface. */
public final class DisplacementPeak extends Peak {
  public static final DisplacementPeak BODY = new DisplacementPeak(null);

  private final @Nullable Region region;

  public DisplacementPeak(@Nullable Region region) {
    super(20);
    this.region = region;
  }

  @Override
  Surface surface(SolvedDesign response) {
    Region given = region;
    return given == null
        ? response.problem().surface()
        : response.derived(
            given,
            Surface.class,
            () -> {
              Surface patch = Regions.pick(given, response.design()).surface();
              return response.levelSet == null ? patch : response.levelSet.inherit(patch);
            });
  }

  @Override
  double of(Problem problem, Deformation state) {
    return Vectors.norm(state.displacement());
  }

  @Override
  PointLoad change(Problem problem, Deformation state, double[] point, double factor) {
    return new PointLoad(
        point,
        Vectors.times(factor / Math.pow(of(problem, state), 2), state.displacement()),
        new double[state.gradient().length]);
  }

  @Override
  ToDoubleFunction<double[]> fading(SolvedDesign response, SolvedCase loading) {
    return point -> 1;
  }

  /** The peak is often at a corner. */
  @Override
  Stream<double[]> probes(SolvedDesign response) {
    Surface surface = surface(response);
    return Arrays.stream(surface.facets()).distinct().mapToObj(surface::point);
  }

  @Override
  Predicate<double[]> patch(SolvedDesign response) {
    FacetTree tree = new FacetTree(surface(response));
    double reach = response.problem().surface().bounds().tolerance(1e-9);
    return point -> tree.nearestWithin(point, reach) != null;
  }
}
