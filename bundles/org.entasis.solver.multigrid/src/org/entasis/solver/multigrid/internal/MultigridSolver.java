package org.entasis.solver.multigrid.internal;

import java.util.Optional;
import java.util.Set;
import org.entasis.immersed.ImmersedSession;
import org.entasis.solver.Solver;

/** Conjugate gradients with a matrix-free geometric multigrid cycle. */
public final class MultigridSolver implements Solver {
  private static final String MOST_ITERATIONS = "max-iterations";

  @Override
  public Set<String> options() {
    return Set.of(MOST_ITERATIONS);
  }

  @Override
  public Optional<String> objection(String option, String value) {
    return value.matches("[1-9]\\d{0,8}")
        ? Optional.empty()
        : Optional.of("give a whole number from 1 up");
  }

  @Override
  public double memory(Size size) {
    int d = size.dimension();
    double vectors = 8 * d * 14 * size.nodes();
    double factors =
        8 * d * (d == 2 ? 5 : 14) * Math.min(size.nodes(), size.cut() * size.cells()[0] / 3);
    double rim =
        8
            * size.cut()
            * (4 * Math.pow(2 * size.degree() + 1, d)
                + (size.degree() + 1) * d * (d == 2 ? 13 : 63));
    return vectors + factors + rim;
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
    int most = Integer.parseInt(settings.options().getOrDefault(MOST_ITERATIONS, "1000"));
    return new ImmersedSession(
        settings, most, model -> MultigridSystem.of(model, settings.workers()));
  }
}
