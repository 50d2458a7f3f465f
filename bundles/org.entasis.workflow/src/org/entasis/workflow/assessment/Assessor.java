package org.entasis.workflow.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.entasis.analysis.adapt.AccuracyTarget;
import org.entasis.analysis.adapt.ErrorEstimate;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.check.ResolutionCheck;
import org.entasis.analysis.check.SupportedBoreCheck;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Heap;
import org.entasis.io.Units;
import org.entasis.shape.check.Accuracy;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;

/** Refines a solved design until it is accurate, estimates its error, and gathers the warnings. */
public record Assessor(
    SolverPicker picker, Refiner refiner, Plausibility plausibility, Progress progress) {
  /** The solver's tolerance on a second grid. It leaves about 0.1% in the stress. */
  private static final double TOLERANCE = 1e-3;

  /** With fewer unknowns, a coarser grid says little and a finer one costs nothing. */
  private static final int FEW_UNKNOWNS = 3000;

  /**
   * The order q in Richardson's extrapolation, C − k·h^q. It is 1 at a crack, about 1.1 at a square
   * inner corner, and 4 where all is smooth. A low guess errs on the safe side.
   */
  private static final double ORDER = 1.2;

  /** An error that is this many times its target is worth a warning. */
  private static final double ROUGH = 2;

  /** In cells: a thinner wall is too stiff in bending, on any grid that is not refined. */
  private static final double LOCKING = 0.25;

  /** How the error is to be found. */
  public enum Check {
    NONE,
    ESTIMATE,
    FINER
  }

  /**
   * The analyser that a design's refinement starts on. Where the study leaves a solid's grid to us,
   * it has larger cells than steps use, and refinement restores only those that are needed.
   */
  public Analyser coarsest(Analyser analyser, Design design) {
    if (design.dimension() == 2
        || !analyser.setup().grid().isAutomatic()
        || !analyser.canRefine()
        || Double.isInfinite(refiner.target().compliance())) {
      return analyser;
    }
    Surface body = design.surface();
    GridLattice lattice =
        GridLattice.even(body.bounds().min(), Grids.coarsestCell(body, analyser.cell(design)));
    return analyser.on(lattice, picker.pick(lattice, analyser.workers()), 0);
  }

  /** The design must have been refined. */
  public Assessment of(SolvedDesign solved, Check check) {
    List<String> warnings = new ArrayList<>();
    Accuracy accuracy = null;
    SolvedDesign finer = null;
    Figures figures = Figures.of(solved);
    if (check != Check.NONE && solved.converged() && !progress.isCancelled()) {
      try {
        ErrorEstimate error =
            solved.analyser().canRefine() ? refiner.estimate(solved) : extrapolated(solved);
        accuracy = Accuracy.predicted(solved, error);
        if (check == Check.FINER) {
          finer = solveOn(solved.design().dimension() == 2 ? 0.5 : 1 / 1.5, solved);
          accuracy = Accuracy.measured(solved, finer, error);
        }
      } catch (BadInput | PluginFault | OutOfMemoryError | Unsolved e) {
        // The results themselves are worth more than this check.
        warnings.add("The error could not be checked on a second grid: " + e.getMessage());
      }
    }
    if (accuracy != null) {
      warnings.addAll(accuracy.warnings());
      warnings.addAll(roughness(accuracy.error(), solved));
    }
    Design design = solved.design();
    plausibility.ofStress(figures).ifPresent(warnings::add);
    warnings.addAll(ProbeReading.warnings(solved));
    List<String> doubts = new ArrayList<>(SupportedBoreCheck.warnings(solved.conditions(), design));
    plausibility.ofDisplacement(figures, design.surface().bounds()).ifPresent(doubts::add);
    Analyser analyser = solved.analyser();
    thinnest(design, analyser)
        .ifPresent(
            wall ->
                (wall.distance() < LOCKING * analyser.cell(design) ? doubts : warnings)
                    .add(describe(wall, design, analyser)));
    return new Assessment(solved, figures, accuracy, finer, doubts, warnings);
  }

  private static final class Unsolved extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsolved() {
      super("the solver stopped short of its tolerance there.");
    }
  }

  /** The design with all its cells a ratio times the size. */
  private SolvedDesign solveOn(double ratio, SolvedDesign like) {
    GridLattice lattice = like.analyser().lattice().divided(1 / ratio);
    SolvedDesign other =
        like.analyser()
            .on(lattice, picker.pick(lattice, like.workers()), TOLERANCE)
            .solve(like.design());
    if (!other.converged()) {
      throw new Unsolved();
    }
    return other;
  }

  /** For a solver that knows only one grid, whose elements the indicators were not measured on. */
  private ErrorEstimate extrapolated(SolvedDesign solved) {
    double ratio = solved.unknowns() < FEW_UNKNOWNS ? 0.5 : 2;
    ErrorEstimate indicated = refiner.estimate(solved);
    double compliance =
        Math.abs(solved.softeningTo(solveOn(ratio, solved)) / (Math.pow(ratio, ORDER) - 1));
    return new ErrorEstimate(
        compliance,
        Math.max(indicated.stress(), compliance),
        indicated.frequency(),
        indicated.buckling(),
        indicated.isPeakInCrease());
  }

  private List<String> roughness(ErrorEstimate error, SolvedDesign solved) {
    AccuracyTarget target = refiner.target();
    Analyser analyser = solved.analyser();
    double cell = analyser.cell(solved.design());
    String cure =
        analyser.canRefine()
            ? "Refinement has spent its budget, or has reached the facets of a mesh file. A symmetric half, a part without its smallest details or a finer mesh would help."
            : advice(cell / 2, cell, analyser.setup().output().units());
    List<String> warnings = new ArrayList<>();
    double stiffness = Math.max(error.compliance(), Math.max(error.frequency(), error.buckling()));
    if (stiffness > ROUGH * target.compliance()) {
      warnings.add(
          "The grid is coarse: the stiffness may be out by "
              + Vectors.percent(stiffness)
              + ", and the largest stress by "
              + Vectors.percent(error.stress())
              + ". "
              + cure);
    } else if (error.stress() > ROUGH * target.stress() && !error.isPeakInCrease()) {
      warnings.add(
          "The largest stress has not settled, and may be out by "
              + Vectors.percent(error.stress())
              + ". "
              + cure);
    }
    if (error.stress() > target.stress() && error.isPeakInCrease()) {
      warnings.add(
          "The largest stress is in a sharp crease that a step has made, at "
              + Vectors.describe(Peaks.stress(solved).place())
              + ". It rises as the cells shrink. Give the crease a fillet, or limit the stress in the step.");
    }
    return warnings;
  }

  /** It needs no solve. */
  public Optional<String> thinWall(Design design, Analyser analyser) {
    return thinnest(design, analyser).map(wall -> describe(wall, design, analyser));
  }

  /** Refinement resolves a thin wall by itself, where that matters. */
  private Optional<FacetTree.Hit> thinnest(Design design, Analyser analyser) {
    return analyser.canRefine() && Double.isFinite(refiner.target().compliance())
        ? Optional.empty()
        : Optional.ofNullable(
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
    String cell = "A cell of " + Vectors.describe(fitting, 2) + units.after(Dimension.LENGTH);
    if (fitting < 1.1 * wanted) {
      return cell + " would resolve it.";
    }
    return (fitting < 0.8 * present
            ? cell + " is the finest that fits in memory, and would help."
            : "No finer grid fits in memory, but a symmetric half might.")
        + Heap.advice(0);
  }
}
