package org.entasis.workflow.internal.analysis;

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
  private final Solver.Session session;
  private final Workers workers;
  private int solves;
  private long nanoseconds;

  public Analyser(Study study, Lattice lattice, Solver.Session session, Workers workers) {
    this.study = study;
    this.lattice = lattice;
    this.session = session;
    this.workers = workers;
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

  public int solves() {
    return solves;
  }

  public double seconds() {
    return nanoseconds / 1e9;
  }
}
