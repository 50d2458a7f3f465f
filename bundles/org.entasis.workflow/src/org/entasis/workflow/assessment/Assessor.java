package org.entasis.workflow.assessment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.entasis.analysis.check.ErrorEstimate;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.check.ResolutionCheck;
import org.entasis.analysis.check.SupportedBoreCheck;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Heap;
import org.entasis.io.Units;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.FinerSolve;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the discretisation error of a solved design on a second grid, refines a default grid
 * until that is small, and gathers the warnings.
 */
public record Assessor(SolverPicker picker, Plausibility plausibility, Progress progress) {
  /**
   * The solver's tolerance on the other grid. It leaves about 0.1% in the stress, and the square of
   * that in compliance.
   */
  private static final double TOLERANCE = 1e-2;

  /**
   * A default grid is refined up to this many unknowns, which a laptop solves in about ten seconds.
   */
  private static final double MAX_UNKNOWNS = 1e6;

  /** A smaller gain in resolution is not worth another solve. */
  private static final double MIN_REFINEMENT = 1.2;

  /** With fewer unknowns, a coarser grid says little and a finer one costs nothing. */
  private static final int FEW_UNKNOWNS = 3000;

  /** Errors from these shares on are worth a warning. */
  private static final double ROUGH_COMPLIANCE = 0.04;

  private static final double ROUGH_STRESS = 0.2;

  /** In cells: a thinner wall is too stiff in bending, on this grid and the second alike. */
  private static final double LOCKING = 0.25;

  /** How the error is to be found. */
  public enum Check {
    NONE,
    COARSER,
    FINER
  }

  /**
   * What is asked of an assessment.
   *
   * @param mayRefine whether the grid is ours, and no step has relied on it
   * @param coarser the design on a coarser grid, if that is at hand
   */
  public record Request(
      Check check, boolean mayRefine, boolean isStressOptimised, @Nullable SolvedDesign coarser) {}

  private record Estimated(
      SolvedDesign solved,
      Analyser analyser,
      String solver,
      @Nullable SolvedDesign other,
      double error) {
    double otherCell() {
      return requireNonNull(other).problem().grid().typicalWidth();
    }
  }

  public Assessment of(SolvedDesign solved, Analyser analyser, String solver, Request request) {
    List<String> warnings = new ArrayList<>();
    Estimated best = new Estimated(solved, analyser, solver, null, 0);
    Accuracy accuracy = null;
    FinerSolve finer = null;
    if (request.check != Check.NONE && solved.converged() && !progress.isCancelled()) {
      try {
        if (request.mayRefine) {
          best = refined(estimated(best));
        }
        if (request.check == Check.FINER) {
          // This frees the memory of the study's own grid.
          best.analyser.restart(0);
          finer = finer(best.solved, best.analyser);
        }
        accuracy =
            finer == null ? null : Accuracy.measured(best.solved, finer, request.isStressOptimised);
        if (accuracy == null) {
          best =
              request.mayRefine
                  ? best
                  : request.coarser == null
                      ? estimated(best)
                      : compared(
                          best,
                          request.coarser,
                          request.coarser.analyser().cell(solved.design())
                              / analyser.cell(solved.design()));
          accuracy = Accuracy.predicted(best.solved, best.otherCell(), best.error);
        }
        warnings.addAll(accuracy.warnings());
        warnings.addAll(roughness(accuracy, best));
      } catch (BadInput | PluginFault | OutOfMemoryError | Unsolved e) {
        // The results themselves are worth more than this check.
        finer = null;
        warnings.add("The error could not be estimated on a second grid: " + e.getMessage());
      }
    }
    Figures figures = Figures.of(best.solved);
    Design design = solved.design();
    plausibility.ofStress(figures).ifPresent(warnings::add);
    warnings.addAll(ProbeReading.warnings(solved));
    List<String> doubts = new ArrayList<>(SupportedBoreCheck.warnings(solved.conditions(), design));
    plausibility.ofDisplacement(figures, design.surface().bounds()).ifPresent(doubts::add);
    Analyser finest = best.analyser;
    thinnest(design, finest)
        .ifPresent(
            wall ->
                (wall.distance() < LOCKING * finest.cell(design) ? doubts : warnings)
                    .add(describe(wall, design, finest)));
    return new Assessment(
        best.solved,
        best.analyser,
        best.solver,
        figures,
        accuracy,
        finer,
        best.other != null && best.other.unknowns() < best.solved.unknowns() ? best.other : null,
        doubts,
        warnings);
  }

  private static final class Unsolved extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsolved() {
      super("the solver stopped short of its tolerance there.");
    }
  }

  private SolvedDesign solveOn(GridLattice lattice, String solver, Estimated like) {
    SolvedDesign other =
        like.analyser
            .on(lattice, picker.sessions(solver, like.analyser.workers()))
            .loosened(TOLERANCE)
            .solve(like.solved.design());
    if (!other.converged()) {
      throw new Unsolved();
    }
    return other;
  }

  private Estimated estimated(Estimated given) {
    double ratio = given.solved.unknowns() < FEW_UNKNOWNS ? 0.5 : 2;
    GridLattice lattice = given.analyser.lattice().divided(1 / ratio);
    return compared(given, solveOn(lattice, picker.pick(lattice), given), ratio);
  }

  private static Estimated compared(Estimated given, SolvedDesign other, double ratio) {
    return new Estimated(
        given.solved,
        given.analyser,
        given.solver,
        other,
        ErrorEstimate.ofCompliance(given.solved, other, ratio));
  }

  /** Null if memory is short. The design remembers it. */
  private @Nullable FinerSolve finer(SolvedDesign solved, Analyser analyser) {
    double ratio = solved.design().dimension() == 2 ? 0.5 : 1 / 1.5;
    GridLattice lattice = analyser.lattice().divided(1 / ratio);
    String solver = picker.pickIfRoom(lattice);
    return solver == null
        ? null
        : solved.derived(
            FinerSolve.class,
            FinerSolve.class,
            () ->
                new FinerSolve(
                    solveOn(lattice, solver, new Estimated(solved, analyser, solver, null, 0)),
                    ratio));
  }

  /**
   * The design on the grid that will check it, or null if that fails. The assessment will then say
   * why.
   */
  public @Nullable FinerSolve finerIfPossible(SolvedDesign solved, Analyser analyser) {
    try {
      return progress.isCancelled() ? null : finer(solved, analyser);
    } catch (BadInput | PluginFault | OutOfMemoryError | Unsolved e) {
      return null;
    }
  }

  /** Each grid's error is estimated from the one before. */
  private Estimated refined(Estimated first) {
    Estimated best = first;
    Design design = first.solved.design();
    while (best.error > ErrorEstimate.TARGET && !progress.isCancelled()) {
      double cell = best.analyser.cell(design);
      double affordable = Math.pow(best.solved.unknowns() / MAX_UNKNOWNS, 1.0 / design.dimension());
      double finer =
          picker.fittingCell(
              cell
                  * Scalars.clamp(
                      1 / (MIN_REFINEMENT * MIN_REFINEMENT),
                      affordable,
                      ErrorEstimate.shrinking(best.error)));
      if (finer > cell / MIN_REFINEMENT) {
        break;
      }
      progress.note(
          "The compliance may be out by "
              + Vectors.percent(best.error)
              + ", so the cells shrink to "
              + Vectors.describe(finer, 3)
              + ".");
      GridLattice lattice =
          GridLattice.even(
              Arrays.stream(best.analyser.lattice().lines())
                  .mapToDouble(lines -> lines[0])
                  .toArray(),
              finer);
      String solver = picker.pick(lattice);
      Analyser analyser =
          best.analyser
              .on(lattice, picker.sessions(solver, best.analyser.workers()))
              .with(best.analyser.stressMargin().forCell(finer));
      SolvedDesign solved = analyser.solve(design);
      if (!solved.converged()) {
        break;
      }
      best =
          new Estimated(
              solved,
              analyser,
              solver,
              best.solved,
              ErrorEstimate.ofCompliance(solved, best.solved, cell / finer));
    }
    return best;
  }

  private List<String> roughness(Accuracy accuracy, Estimated of) {
    ErrorEstimate error = accuracy.error();
    double cell = of.analyser.cell(of.solved.design());
    Units units = of.analyser.setup().output().units();
    if (error.compliance() > ROUGH_COMPLIANCE) {
      return List.of(
          "The grid is coarse: the compliance may be out by "
              + Vectors.percent(error.compliance())
              + ", and the largest stress by "
              + Vectors.percent(error.stress())
              + ". "
              + advice(cell * ErrorEstimate.shrinking(error.compliance()), cell, units));
    }
    return error.stress() > ROUGH_STRESS
        ? List.of(
            "The largest stress has not settled, and may be out by "
                + Vectors.percent(error.stress())
                + ". "
                + advice(cell / 2, cell, units))
        : List.of();
  }

  /** It needs no solve. */
  public Optional<String> thinWall(Design design, Analyser analyser) {
    return thinnest(design, analyser).map(wall -> describe(wall, design, analyser));
  }

  private static Optional<FacetTree.Hit> thinnest(Design design, Analyser analyser) {
    return Optional.ofNullable(
        ResolutionCheck.thinWall(
            design.surface(), analyser.lattice().cover(design.surface().bounds(), 0)));
  }

  private String describe(FacetTree.Hit wall, Design design, Analyser analyser) {
    return "The wall near "
        + Vectors.describe(wall.point())
        + " is thinner than a cell, so its stresses are rough. "
        + advice(wall.distance() / 2, analyser.cell(design), analyser.setup().output().units());
  }

  private String advice(double wanted, double present, Units units) {
    double fitting = picker.fittingCell(wanted);
    if (fitting < 1.1 * wanted) {
      return "A cell of "
          + Vectors.describe(fitting, 2)
          + units.after(Dimension.LENGTH)
          + " would resolve it.";
    }
    return fitting < present / MIN_REFINEMENT
        ? "A cell of "
            + Vectors.describe(fitting, 2)
            + units.after(Dimension.LENGTH)
            + " is the finest that fits in memory, and would help."
            + Heap.advice(0)
        : "No finer grid fits in memory, but a symmetric half might." + Heap.advice(0);
  }
}
