package org.entasis.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.entasis.geometry.Workers;

/** A solver for linear elasticity, contributed to {@code org.entasis.solver.solvers}. */
public interface Solver {
  /**
   * What the user chose.
   *
   * @param tolerance the relative residual to reach
   * @param options values for some of {@link Solver#options()}, as they were written
   */
  record Settings(double tolerance, Map<String, String> options, Workers workers) {}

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
  }

  /** The names of this solver's own keys under {@code solver}. Others are refused. */
  default Set<String> options() {
    return Set.of();
  }

  /** Why an option cannot have a value, as in "give a whole number". Empty if it can. */
  default Optional<String> objection(String option, String value) {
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

  Session open(Settings settings);
}
