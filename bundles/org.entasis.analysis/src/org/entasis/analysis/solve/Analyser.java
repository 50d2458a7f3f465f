package org.entasis.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.grid.LevelSet;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.InertiaRelief;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.cage.design.Design;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Solves designs on one lattice of grid lines, and counts the solves. For each load case it finds
 * the displacement u for which, for every v that the supports allow,
 *
 * <pre>∫ σ(u):ε(v) dΩ = ∫ t·v dΓ + ∫ b·v dΩ</pre>
 *
 * <p>The lattice stays while the design changes, so each solve can start from the last.
 */
public final class Analyser {
  private final AnalysisSetup setup;
  private final GridLattice lattice;
  private final DoubleFunction<Solver.Session> sessions;
  private Solver.Session session;
  private final Workers workers;
  private final StressMargin stressMargin;
  private final @Nullable Supplier<Solver.Session> localSessions;
  private Tally tally = new Tally();
  private boolean isRough;

  private static final class Tally {
    int solves;
    long nanoseconds;
  }

  /**
   * @param sessions opens one whose tolerance is the study's, or the given one if that is looser
   * @param localSessions opens one that can move a restraint, for fine solves around peaks. Without
   *     it there are none.
   */
  public Analyser(
      AnalysisSetup setup,
      GridLattice lattice,
      DoubleFunction<Solver.Session> sessions,
      @Nullable Supplier<Solver.Session> localSessions,
      StressMargin stressMargin,
      Workers workers) {
    this.stressMargin = stressMargin;
    this.setup = setup;
    this.lattice = lattice;
    this.sessions = sessions;
    this.localSessions = localSessions;
    this.workers = workers;
    session = sessions.apply(0);
  }

  /** Forgets earlier solutions, so that what follows does not depend on them in its last digits. */
  public void restart(double leastTolerance) {
    session = sessions.apply(leastTolerance);
  }

  /** A second analyser, which need not reach more than a tolerance. */
  public Analyser loosened(double tolerance) {
    return on(lattice, least -> sessions.apply(Math.max(least, tolerance)));
  }

  /**
   * A second analyser with cells a ratio times the size, and a looser tolerance. Its solves count
   * as this one's.
   */
  public Analyser rougher(double ratio, double tolerance) {
    Analyser rough =
        on(
            ratio == 1 ? lattice : lattice.divided(1 / ratio),
            least -> sessions.apply(Math.max(least, tolerance)));
    rough.tally = tally;
    rough.isRough = tolerance > 0;
    return rough;
  }

  /** A second analyser on another lattice. */
  public Analyser on(GridLattice other, DoubleFunction<Solver.Session> otherSessions) {
    return new Analyser(setup, other, otherSessions, localSessions, stressMargin, workers);
  }

  /** A second analyser with one more load in each case. Its solves count as this one's. */
  public Analyser plus(Load load) {
    Analyser loaded =
        new Analyser(setup.plus(load), lattice, sessions, localSessions, stressMargin, workers);
    loaded.tally = tally;
    return loaded;
  }

  /** A second analyser with another margin. */
  public Analyser with(StressMargin margin) {
    return new Analyser(setup, lattice, sessions, localSessions, margin, workers);
  }

  /** Whether its solutions only guide an optimiser. */
  boolean isRough() {
    return isRough;
  }

  public StressMargin stressMargin() {
    return stressMargin;
  }

  @Nullable Supplier<Solver.Session> localSessions() {
    return localSessions;
  }

  /** The side of a typical cell. Trimming the part does not change it. */
  public double cell(Design design) {
    return lattice.cell(design.part().surface().bounds());
  }

  /** Throws {@link BadInput} if a design cannot be solved, without solving it. */
  public List<Problem> pose(Design design, BoundaryConditions conditions) {
    return conditions.problems(new RefinedGrid(lattice.cover(design.surface().bounds(), 0)));
  }

  /**
   * Finds the supports and the loads on a design. Throws {@link BadInput} if a load has no surface.
   */
  public BoundaryConditions conditions(Design design) {
    return BoundaryConditions.of(setup, design);
  }

  public SolvedDesign solve(Design design) {
    return solve(design, conditions(design));
  }

  public SolvedDesign solve(Design design, BoundaryConditions conditions) {
    long start = System.nanoTime();
    List<Problem> exact = pose(design, conditions);
    LevelSet levelSet =
        setup.grid().usesLevelSet()
            ? new LevelSet(setup.grid().origin(), design.surface(), lattice, workers)
            : null;
    List<Problem> problems = levelSet == null ? exact : levelSet.replace(exact, lattice);
    tally.nanoseconds += System.nanoTime() - start;
    List<SolvedCase> cases = new ArrayList<>();
    for (LoadCase each : setup.cases()) {
      Problem problem = problems.get(cases.size());
      cases.add(
          new SolvedCase(
              each.name(),
              each.weight(),
              problem,
              InertiaRelief.centred(timed(open -> open.solve(problem)), problem)));
    }
    return new SolvedDesign(this, design, conditions, cases, levelSet);
  }

  /** Puts a question to the solver, and counts it as a solve. */
  <T> T timed(Function<Solver.Session, T> question) {
    long start = System.nanoTime();
    T answer = question.apply(session);
    tally.solves++;
    tally.nanoseconds += System.nanoTime() - start;
    return answer;
  }

  public AnalysisSetup setup() {
    return setup;
  }

  public GridLattice lattice() {
    return lattice;
  }

  public Workers workers() {
    return workers;
  }

  /** Counts the solves of work that was done before an interruption. */
  public void count(int earlier) {
    tally.solves += earlier;
  }

  public int solves() {
    return tally.solves;
  }

  public double seconds() {
    return tally.nanoseconds / 1e9;
  }
}
