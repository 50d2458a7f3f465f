package org.entasis.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;

/**
 * Solves designs on one lattice of grid lines with one local refinement, and counts the solves. For
 * each load case it finds the displacement u for which, for every v that the supports allow,
 *
 * <pre>∫ σ(u):ε(v) dΩ = ∫ t·v dΓ + ∫ b·v dΩ</pre>
 *
 * <p>The cells stay while the design changes, so each solve can start from the last.
 */
public final class Analyser {
  /** For a solid that is refined, whose iterations are dear. It leaves the stress good to 0.3%. */
  private static final double ENERGY_ERROR = 1.5e-3;

  private final AnalysisSetup setup;
  private final GridLattice lattice;
  private final Workers workers;
  private final StressMargin stressMargin;
  private Solvers solvers;
  private double leastTolerance;
  private Solver.Session session;
  private LocalRefinement refinement = LocalRefinement.NONE;
  private Tally tally = new Tally();
  private boolean isRough;
  private boolean isAdaptive;

  private static final class Tally {
    int solves;
    long nanoseconds;
  }

  public Analyser(
      AnalysisSetup setup,
      GridLattice lattice,
      Solvers solvers,
      StressMargin stressMargin,
      Workers workers) {
    this(setup, lattice, solvers, 0, solvers.open(0), stressMargin, workers);
  }

  private Analyser(
      AnalysisSetup setup,
      GridLattice lattice,
      Solvers solvers,
      double leastTolerance,
      Solver.Session session,
      StressMargin stressMargin,
      Workers workers) {
    this.setup = setup;
    this.lattice = lattice;
    this.solvers = solvers;
    this.leastTolerance = leastTolerance;
    this.session = session;
    this.stressMargin = stressMargin;
    this.workers = workers;
  }

  private Analyser with(
      AnalysisSetup otherSetup, GridLattice other, Solvers otherSolvers, double tolerance) {
    return new Analyser(
        otherSetup,
        other,
        otherSolvers,
        tolerance,
        otherSolvers.open(tolerance),
        stressMargin,
        workers);
  }

  /** Forgets earlier solutions, so that what follows does not depend on them in its last digits. */
  public void restart(double tolerance) {
    leastTolerance = tolerance;
    session = solvers.open(tolerance);
  }

  /** A second analyser with no refinement, which need not reach more than a tolerance. */
  public Analyser loosened(double tolerance) {
    return with(setup, lattice, solvers, tolerance);
  }

  /**
   * A second analyser with no refinement, cells a ratio times the size, and a looser tolerance. Its
   * solves count as this one's.
   */
  public Analyser rougher(double ratio, double tolerance) {
    Analyser rough =
        with(setup, ratio == 1 ? lattice : lattice.divided(1 / ratio), solvers, tolerance);
    rough.tally = tally;
    rough.isRough = tolerance > 0;
    return rough;
  }

  /** A second analyser on another lattice, which is refined in the same places. */
  public Analyser on(GridLattice other, Solvers otherSolvers, double tolerance) {
    Analyser moved = with(setup, other, otherSolvers, tolerance);
    moved.refinement = refinement;
    moved.tally = tally;
    moved.isAdaptive = true;
    return moved;
  }

  /** A second analyser for another thread to refine on. Its solves are not counted. */
  public Analyser apart() {
    Analyser apart = with(setup, lattice, solvers, 0);
    apart.isAdaptive = true;
    return apart;
  }

  /** A second analyser with one more load in each case. Its solves count as this one's. */
  public Analyser plus(Load load) {
    Analyser loaded = with(setup.plus(load), lattice, solvers, 0);
    loaded.tally = tally;
    return loaded;
  }

  /**
   * This analyser with another refinement. With the same solver it keeps the session, so that its
   * set-up and its last solutions are used again.
   */
  public Analyser refined(LocalRefinement other, Solvers otherSolvers) {
    Analyser refined =
        otherSolvers == solvers
            ? new Analyser(setup, lattice, solvers, leastTolerance, session, stressMargin, workers)
            : with(setup, lattice, otherSolvers, leastTolerance);
    refined.refinement = other;
    refined.isAdaptive = true;
    refined.tally = tally;
    refined.isRough = isRough;
    return refined;
  }

  public LocalRefinement refinement() {
    return refinement;
  }

  public Solvers solvers() {
    return solvers;
  }

  /** A level set is tied to the one grid that it is sampled on. */
  public boolean canRefine() {
    return solvers.has(Solver.Ability.REFINEMENT) && !setup.grid().usesLevelSet();
  }

  /** Whether its solutions only guide an optimiser. */
  boolean isRough() {
    return isRough;
  }

  public StressMargin stressMargin() {
    return stressMargin;
  }

  /** The side of a typical cell before refinement. Trimming the part does not change it. */
  public double cell(Design design) {
    return lattice.cell(design.part().surface().bounds());
  }

  /** Throws {@link BadInput} if a design cannot be solved, without solving it. */
  public List<Problem> pose(Design design, BoundaryConditions conditions) {
    return conditions.problems(
        refinement.on(lattice.cover(design.surface().bounds(), 0), setup.grid().degree()));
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
    Design analysed = design.faceted(refinement.facets());
    List<Problem> exact = pose(analysed, analysed == design ? conditions : conditions(analysed));
    LevelSet levelSet =
        setup.grid().usesLevelSet()
            ? new LevelSet(setup.grid().origin(), design.surface(), lattice, workers)
            : null;
    List<Problem> problems = levelSet == null ? exact : levelSet.replace(exact, lattice);
    tally.nanoseconds += System.nanoTime() - start;
    return new SolvedDesign(this, design, analysed, conditions, solved(problems), levelSet);
  }

  /**
   * Solves a design that has been solved on the same lattice. Its problems stay if its facets do.
   */
  public SolvedDesign solveAgain(SolvedDesign before) {
    if (before.analyser().refinement.facets() != refinement.facets()) {
      return solve(before.design(), before.conditions());
    }
    RefinedGrid cells = refinement.on(before.problem().grid(), setup.grid().degree());
    return new SolvedDesign(
        this,
        before.design(),
        before.analysed(),
        before.conditions(),
        solved(before.cases().stream().map(each -> each.problem().on(cells)).toList()),
        null);
  }

  private List<SolvedCase> solved(List<Problem> problems) {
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
    return cases;
  }

  /** Puts a question to the solver, and counts it as a solve. */
  <T> T timed(Function<Solver.Session, T> question) {
    long start = System.nanoTime();
    boolean isLoose = isAdaptive && setup.material().dimension() == 3 && !solvers.statesTolerance();
    session.stopAtEnergyError(isLoose ? ENERGY_ERROR : 0);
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
