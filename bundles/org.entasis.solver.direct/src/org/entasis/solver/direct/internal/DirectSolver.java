package org.entasis.solver.direct.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.entasis.immersed.FactorisedSystem;
import org.entasis.immersed.ImmersedSession;
import org.entasis.solver.Solver;

/**
 * The immersed B-spline solver that uses multifrontal Cholesky factorisation with nested
 * dissection. Any iterations after the first are iterative refinement.
 */
public final class DirectSolver implements Solver {
  private static final int MAX_REFINEMENTS = 50;

  @Override
  public double memory(Size size) {
    double elements =
        size.cut()
            * Math.pow(size.dimension() * Math.pow(size.degree() + 1.5, size.dimension()), 2);
    double factor =
        unknowns(size)
            * (size.dimension() == 2
                ? 16 * size.degree() * size.degree() * Math.log(separator(size) + 2)
                : 2.5 * separator(size) / Math.cbrt(size.filled() + 1) * 10 * size.degree());
    return 8 * (elements + factor + 4 * separator(size) * separator(size)) + 300 * size.nodes();
  }

  @Override
  public double seconds(Size size) {
    return 1e-9
        * unknowns(size)
        * size.degree()
        * separator(size)
        * (size.dimension() == 2 ? 8 : 0.3 * Math.sqrt(separator(size)) + 30);
  }

  private static double unknowns(Size size) {
    return size.dimension() * (size.filled() + size.degree() * size.cut());
  }

  /** The number of unknowns in the top separator, which is a slice across the longest axis. */
  private static double separator(Size size) {
    double longest = Arrays.stream(size.cells()).max().orElseThrow() + size.degree();
    return size.degree() * unknowns(size) / longest;
  }

  @Override
  public Session open(Settings settings) {
    return new ImmersedSession(
        settings,
        MAX_REFINEMENTS,
        (model, earlier) -> new FactorisedSystem(model, settings.workers()));
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.allOf(Ability.class);
  }
}
