package org.entasis.solver.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.plugin.Options;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;
import org.entasis.solver.multigrid.internal.MultigridSolver;
import org.entasis.testing.Bodies;

/** Problems that several tests share. */
public final class Problems {
  static final Workers WORKERS = new Workers(2);

  private Problems() {}

  static Elasticity material(int d) {
    return new Elasticity(d == 2 ? Elasticity.Kind.PLANE_STRAIN : Elasticity.Kind.SOLID, 100, 0.3);
  }

  static Solution solve(Solver solver, Problem problem) {
    Solution solution =
        solver
            .open(new Solver.Settings(1e-12, new Options(new MultigridSolver(), Map.of()), WORKERS))
            .solve(problem);
    assertTrue(solution.converged(), solution.iterations() + " iterations");
    return solution;
  }

  /** A unit box with a cavity, clamped at one side and sheared at the other. */
  public static Problem clamped(Grid grid, int degree) {
    int d = grid.dimension();
    Surface body = Bodies.joined(Bodies.box(d, 0, 1), Bodies.diamond(d, 0.47, 0.3).reversed());
    boolean[] all = new boolean[d];
    Arrays.fill(all, true);
    return new Problem(
        body,
        material(d),
        List.of(new Restraint(Bodies.side(body, d - 1, 0), all)),
        List.of(new SurfaceLoad(Bodies.side(body, d - 1, 1), Vectors.axis(d, 0), 0)),
        new double[d],
        grid,
        degree);
  }
}
