package org.entasis.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.entasis.geometry.Workers;
import org.entasis.plugin.Configurable;
import org.entasis.plugin.Options;

/** A solver for linear elasticity, contributed to {@code org.entasis.solver.solvers}. */
public interface Solver extends Configurable {
  /**
   * What the user chose.
   *
   * @param tolerance the relative residual to reach
   * @param options its own keys under {@code solver}
   */
  record Settings(double tolerance, Options options, Workers workers) {}

  /**
   * The size of a job, known before its grid is built.
   *
   * @param cells the number of cells along each axis
   * @param filled about how many cells hold material
   * @param cut about how many cells the surface cuts
   */
  record Size(double[] cells, int degree, double filled, double cut) {
    public int dimension() {
      return cells.length;
    }

    /** The number of B-splines on the whole grid. */
    public double nodes() {
      return Arrays.stream(cells).map(count -> count + degree).reduce(1, (a, b) -> a * b);
    }
  }

  /** A series of solves of similar problems, so that each may start from the one before. */
  interface Session {
    Solution solve(Problem problem);

    /**
     * Lets later solves also stop once their relative error in the energy norm is this small.
     *
     * @hidden
     */
    default void stopAtEnergyError(double error) {}

    /** Solves a problem with these loads in place of its own. Needs {@link Ability#ADJOINTS}. */
    default Solution solve(Problem problem, List<PointLoad> loads) {
      throw new UnsupportedOperationException("point loads");
    }

    /** The lowest modes that strain the body, in rising order. Needs {@link Ability#MODES}. */
    default List<Mode> modes(Problem problem, int count) {
      throw new UnsupportedOperationException("modes");
    }

    /**
     * As {@link #modes}, about the equilibrium under the problem's loads: tension stiffens the
     * body, and compression and spin soften it. The body must not buckle. Needs {@link
     * Ability#PRELOAD}.
     */
    default List<Mode> preloadedModes(Problem problem, int count) {
      throw new UnsupportedOperationException("preload");
    }

    /**
     * By about how much the problem's loads would raise the eigenvalue of each of some {@link
     * #modes} on its supports. Needs {@link Ability#PRELOAD}.
     */
    default double[] preloadShifts(Problem problem, List<Mode> modes) {
      throw new UnsupportedOperationException("preload");
    }

    /**
     * The lowest positive factors on all of a problem's loads at which it buckles, as the
     * eigenvalues of modes, in rising order. Each shape φ has ∫ σ(φ):ε(φ) dΩ = 1. The {@link
     * FollowerPressures} follow the surface. There are fewer where too little is compressed. Needs
     * {@link Ability#BUCKLING}.
     *
     * @param largest infinite, unless the caller only asks whether any factor is below it. The
     *     others may then be left out, and those below be rough.
     */
    default List<Mode> buckling(Problem problem, int count, double largest) {
      throw new UnsupportedOperationException("buckling");
    }

    /**
     * Solves a problem under the load whose work on v is Σ w ∫ σ(v) : ∇φᵀ∇φ dΩ, for some of its
     * buckling shapes φ and a weight w for each. Needs {@link Ability#BUCKLING_ADJOINTS}.
     */
    default Solution bucklingAdjoint(Problem problem, List<Mode> modes, double[] weights) {
      throw new UnsupportedOperationException("buckling adjoints");
    }
  }

  /**
   * Why this solver cannot take a problem, and what to do, as in "it has no body forces. Remove
   * that load". Empty if it can. It is asked before a run starts.
   */
  default Optional<String> objection(Problem problem, Options options) {
    return Optional.empty();
  }

  /** About how many bytes of Java heap a job needs. One that does not fit is refused at once. */
  default double memory(Size size) {
    return 0;
  }

  /** About how many seconds a job takes. Where a study names no solver, the quickest is used. */
  default double seconds(Size size) {
    return Double.POSITIVE_INFINITY;
  }

  /** What a solver may do besides solving a problem. */
  enum Ability {
    /** Point loads, which give the gradients of stress and displacement. */
    ADJOINTS,
    /** Natural vibrations. */
    MODES,
    /** Locally refined cells. Without it, a study is solved on its grid alone. */
    REFINEMENT,
    /** Restraints with {@link Directions}: rollers on any face, and pins. */
    SLANTED_SUPPORTS,
    /** Restraints with a displacement of their own. */
    PRESCRIBED_DISPLACEMENTS,
    /** Tractions and body forces that vary with the place: bearings, moments, spin and inertia. */
    VARYING_LOADS,
    /** A material with a thermal strain. */
    TEMPERATURE,
    /** Modes that include a problem's carried masses. */
    CARRIED_MASSES,
    /** Linear buckling. */
    BUCKLING,
    /** What the derivative of a buckling factor needs. */
    BUCKLING_ADJOINTS,
    /**
     * Modes under the stress of a load case. With it, {@link #BUCKLING} also takes a body that is
     * free to turn, and leaves its mean motion out.
     */
    PRELOAD
  }

  /** A study that needs any other is refused before it starts. */
  default Set<Ability> abilities() {
    return Set.of();
  }

  Session open(Settings settings);
}
