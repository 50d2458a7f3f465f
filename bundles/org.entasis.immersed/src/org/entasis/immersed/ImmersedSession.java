package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Resultant;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Linear elasticity with immersed hierarchical B-splines, solved by preconditioned conjugate
 * gradients. When the shape or the refinement changes, each load case and each adjoint is
 * warm-started from its previous solution.
 */
public final class ImmersedSession implements Solver.Session {
  /**
   * With prescribed displacements or thermal strain, the load vector is dominated by terms that
   * mostly cancel. The relative tolerance is multiplied by this.
   */
  private static final double CANCELLATION_FACTOR = 1e-4;

  /** Rounding error would prevent a tighter tolerance from being met. */
  private static final double MIN_TOLERANCE = 1e-10;

  private final Solver.Settings settings;
  private final int maxIterations;
  private final SystemCache systems;
  private final EigenAnalysis eigenAnalysis;

  /** The solutions on the current cells. Their order identifies a load case across shapes. */
  private final List<Solved> solutions = new ArrayList<>();

  private final Map<Integer, SplineSolution> earlierCases = new HashMap<>();
  private final Map<Integer, SplineSolution> earlierAdjoints = new HashMap<>();
  private int adjointCount;
  private double energyTolerance;

  private record Solved(Problem problem, SplineSolution solution) {}

  /** Builds a solver's own stiffness matrix and preconditioner. */
  public interface SystemFactory {
    /** The earlier one is null, or else was built for a model with the very same level 0. */
    LinearSystem<double[]> of(HierarchicalModel model, @Nullable LinearSystem<double[]> earlier);
  }

  public ImmersedSession(Solver.Settings settings, int maxIterations, SystemFactory factory) {
    this.settings = settings;
    this.maxIterations = maxIterations;
    systems = new SystemCache(factory, maxIterations, settings.workers());
    eigenAnalysis = new EigenAnalysis(settings.tolerance());
  }

  @Override
  public void stopAtEnergyError(double error) {
    energyTolerance = error;
  }

  private PreparedSystem prepare(Problem problem) {
    if (systems.enter(problem)) {
      solutions.clear();
      adjointCount = 0;
    }
    return systems.of(problem);
  }

  @Override
  public Solution solve(Problem problem) {
    PreparedSystem prepared = prepare(problem);
    boolean hasCancellingLoads =
        problem.material().thermalStrain() != 0
            || problem.restraints().stream().anyMatch(Restraint::moves);
    double tolerance =
        hasCancellingLoads
            ? Math.min(
                settings.tolerance(),
                Math.max(MIN_TOLERANCE, CANCELLATION_FACTOR * settings.tolerance()))
            : settings.tolerance();
    SplineSolution solution =
        solve(
            prepared,
            problem,
            LoadVector.of(problem, prepared.model(), settings.workers()),
            earlierCases.remove(solutions.size()),
            tolerance,
            hasCancellingLoads ? CANCELLATION_FACTOR * energyTolerance : energyTolerance);

    if (raisedPenalty(problem, solution)) {
      return solve(problem);
    }
    if (solution.converged()) {
      earlierCases.put(solutions.size(), solution);
    }
    solutions.add(new Solved(problem, solution));
    return solution;
  }

  /**
   * Conjugate gradients break down where the matrix is indefinite, which a higher penalty cures.
   */
  private boolean raisedPenalty(Problem problem, Solution solution) {
    return !solution.converged()
        && solution.iterations() < maxIterations
        && systems.raisePenalty(problem);
  }

  @Override
  public Solution solve(Problem problem, List<PointLoad> loads) {
    PreparedSystem prepared = prepare(problem);
    return adjoint(prepared, LoadVector.of(loads, prepared.model().space()));
  }

  private Solution adjoint(PreparedSystem prepared, LoadVector load) {
    SplineSolution adjoint =
        solve(
            prepared,
            prepared.problem().homogeneous(),
            load,
            earlierAdjoints.remove(adjointCount),
            settings.tolerance(),
            energyTolerance);
    if (raisedPenalty(prepared.problem(), adjoint)) {
      return adjoint(systems.of(prepared.problem()), load);
    }
    if (adjoint.converged()) {
      earlierAdjoints.put(adjointCount, adjoint);
    }
    adjointCount++;
    return adjoint;
  }

  private SplineSolution solve(
      PreparedSystem prepared,
      Problem problem,
      LoadVector load,
      @Nullable SplineSolution start,
      double tolerance,
      double energyError) {
    HierarchicalSpace space = prepared.model().space();
    Workers workers = settings.workers();
    boolean isWarm = start != null && start.space().dimension() == space.dimension();
    double[] coefficients =
        isWarm ? WarmStart.from(requireNonNull(start), space, workers) : space.newVector();
    ConjugateGradients.Outcome outcome =
        prepared.iterate(load.forces(), coefficients, tolerance, energyError);
    if (energyError > 0
        && outcome.converged()
        && !problem.restraints().isEmpty()
        && (!problem.loads().isEmpty() || problem.hasBodyForce())) {
      prepared.balance(load.forces(), coefficients);
    }
    double penaltyFactor = prepared.model().penaltyFactor();
    AtomicReference<@Nullable List<Resultant>> reactions = new AtomicReference<>();
    SplineSolution solution =
        new SplineSolution(
            space,
            SplineSolution.fieldsOf(space, coefficients),
            outcome.work() - load.excess(),
            outcome.iterations(),
            outcome.converged(),
            solved ->
                reactions.updateAndGet(
                    known ->
                        known != null
                            ? known
                            : reactions(problem, solved, penaltyFactor, workers)));
    if (prepared.pieces().size() == 1) {
      solution.removeRigidMotion(prepared.pieces().get(0));
    }
    return solution;
  }

  private static List<Resultant> reactions(
      Problem problem, SplineSolution solution, double penaltyFactor, Workers workers) {
    List<Resultant> reactions = new ArrayList<>();
    for (Restraint restraint : problem.restraints()) {
      Resultant sum = new Resultant();
      for (int l = 0; l < solution.fields().size(); l++) {
        CutCells leaves = solution.space().levels().get(l).leaves().cells();
        new NitscheLoads(problem, restraint, leaves, penaltyFactor, workers)
            .addReaction(sum, solution.fields().get(l), workers);
      }
      reactions.add(sum);
    }
    return reactions;
  }

  @Override
  public List<Mode> modes(Problem problem, int count) {
    PreparedSystem prepared = prepare(problem);
    return eigenAnalysis.vibrations(
        systems.indexOf(problem), prepared, problem.masses(), count, null);
  }

  @Override
  public List<Mode> preloadedModes(Problem problem, int count) {
    Preload preload = preload(problem);
    return eigenAnalysis.vibrations(
        systems.indexOf(problem), preload.prepared(), problem.masses(), count, preload);
  }

  @Override
  public double[] preloadShifts(Problem problem, List<Mode> modes) {
    return eigenAnalysis.shifts(preload(problem), modes);
  }

  @Override
  public List<Mode> buckling(Problem problem, int count, double largest) {
    return eigenAnalysis.buckling(caseIndexOf(problem), preload(problem), count, largest);
  }

  /** The index of a problem's solution, which is computed now if necessary. */
  private int caseIndexOf(Problem problem) {
    prepare(problem);
    int index = (int) solutions.stream().takeWhile(each -> each.problem != problem).count();
    if (index == solutions.size()) {
      solve(problem);
    }
    return index;
  }

  private Preload preload(Problem problem) {
    SplineSolution solution = solutions.get(caseIndexOf(problem)).solution;
    return new Preload(prepare(problem), problem, solution);
  }

  @Override
  public Solution bucklingAdjoint(Problem problem, List<Mode> modes, double[] weights) {
    PreparedSystem prepared = prepare(problem);
    HierarchicalModel model = prepared.model();
    double[] load =
        model
            .space()
            .assemble(
                level ->
                    new GeometricStiffness(model.leaves().get(level), settings.workers())
                        .derivative(
                            modes.stream()
                                .map(mode -> ((SplineSolution) mode.shape()).fields().get(level))
                                .toList(),
                            weights));
    return adjoint(prepared, new LoadVector(load, 0));
  }
}
