package org.entasis.workflow.internal.analysis;

import java.util.function.DoubleFunction;
import org.entasis.geometry.Workers;
import org.entasis.model.io.BadInput;
import org.entasis.model.study.BoundaryKind;
import org.entasis.model.study.Study;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.workflow.internal.shapes.Design;

/** Solves one study's designs on one lattice, and keeps count. */
public final class Analyser {
  private final Study study;
  private final Lattice lattice;
  private final DoubleFunction<Solver.Session> sessions;
  private Solver.Session session;
  private final Workers workers;
  private int solves;
  private long nanoseconds;

  /**
   * The function opens a session whose tolerance is the study's, or the given one if that is
   * looser.
   */
  public Analyser(
      Study study, Lattice lattice, DoubleFunction<Solver.Session> sessions, Workers workers) {
    this.study = study;
    this.lattice = lattice;
    this.sessions = sessions;
    this.workers = workers;
    session = sessions.apply(0);
  }

  /** Forgets earlier solutions, so that what follows does not depend on them in its last digits. */
  public void restart(double leastTolerance) {
    session = sessions.apply(leastTolerance);
  }

  /** A second analyser, which need not reach more than a tolerance. */
  public Analyser loosened(double tolerance) {
    return new Analyser(
        study, lattice, least -> sessions.apply(Math.max(least, tolerance)), workers);
  }

  /** The side of a typical cell. Trimming the part does not change it. */
  public double cell(Design design) {
    return lattice.cell(design.part().surface().bounds());
  }

  /** Throws {@link BadInput} if a design cannot be solved, without solving it. */
  public Problem pose(Design design, Conditions conditions) {
    return conditions.problem(design.surface(), lattice.cover(design.surface().bounds(), 0));
  }

  public Response solve(Design design) {
    return solve(design, Conditions.of(study, design));
  }

  public Response solve(Design design, Conditions conditions) {
    long start = System.nanoTime();
    Problem exact = pose(design, conditions);
    LevelSet levelSet =
        Grids.settings(study).getBoundary() == BoundaryKind.LEVEL_SET
            ? new LevelSet(study, design.surface(), lattice, workers)
            : null;
    Problem problem = levelSet == null ? exact : levelSet.replace(exact, lattice);
    Solution solution = session.solve(problem);
    solves++;
    nanoseconds += System.nanoTime() - start;
    return new Response(design, conditions, problem, solution, levelSet);
  }

  public Study study() {
    return study;
  }

  public Lattice lattice() {
    return lattice;
  }

  public Workers workers() {
    return workers;
  }

  /** Counts the solves of work that was done before an interruption. */
  public void count(int earlier) {
    solves += earlier;
  }

  public int solves() {
    return solves;
  }

  public double seconds() {
    return nanoseconds / 1e9;
  }
}
