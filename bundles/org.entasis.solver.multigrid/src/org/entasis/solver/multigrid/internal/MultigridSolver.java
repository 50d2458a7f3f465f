package org.entasis.solver.multigrid.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.entasis.immersed.ImmersedSession;
import org.entasis.plugin.OptionSpec;
import org.entasis.solver.Solver;

/**
 * The immersed B-spline solver that uses conjugate gradients, preconditioned by matrix-free
 * geometric multigrid.
 */
public final class MultigridSolver implements Solver {
  private static final String MAX_ITERATIONS = "max-iterations";

  @Override
  public List<OptionSpec> options() {
    return List.of(OptionSpec.whole(MAX_ITERATIONS, 1000, 1, 999_999_999));
  }

  @Override
  public double memory(Size size) {
    int d = size.dimension();
    double vectors = 8 * d * 14 * size.nodes();
    double factors =
        8 * d * (d == 2 ? 5 : 14) * Math.min(size.nodes(), size.cut() * size.cells()[0] / 3);
    double boundaryCells =
        8
            * size.cut()
            * (4 * Math.pow(2 * size.degree() + 1, d)
                + (size.degree() + 1) * d * (d == 2 ? 13 : 63));
    return vectors + factors + boundaryCells;
  }

  @Override
  public double seconds(Size size) {
    return (size.dimension() == 2 ? 3e-7 : 1e-6)
            * size.degree()
            * size.dimension()
            * (size.nodes() + 20 * size.cut())
        + 0.015;
  }

  @Override
  public Session open(Settings settings) {
    int most = settings.options().whole(MAX_ITERATIONS);
    return new ImmersedSession(
        settings, most, (model, earlier) -> CompositeSystem.of(model, earlier, settings.workers()));
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.allOf(Ability.class);
  }
}
