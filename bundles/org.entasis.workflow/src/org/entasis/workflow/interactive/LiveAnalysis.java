package org.entasis.workflow.interactive;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.ByDimension;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.RunRecord;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.AnalysisReader;
import org.jspecify.annotations.Nullable;

/**
 * Repeatedly analyses one validated study, in full or coarsely while a cage is dragged. One thread
 * at a time uses it.
 */
public final class LiveAnalysis {
  /**
   * The solver's relative residual. It suffices for a colour plot, and the error in compliance is
   * about its square.
   */
  private static final double DRAG_TOLERANCE = 2e-2;

  /** A drag is solved with about this many unknowns, so that the colours keep up with the mouse. */
  private static final ByDimension DRAG_UNKNOWNS = new ByDimension(3000, 8000);

  /** Cells coarsened by more than this factor would miss thin walls. */
  private static final double MAX_COARSENING = 2.5;

  /** After this long, the colours of a saved result get no further step of refinement. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final CheckedStudy checked;
  private final Extensions extensions;
  private @Nullable RunRecord fullResult;
  private @Nullable Analyser coarseAnalyser;
  private @Nullable HoleFinder finder;

  public LiveAnalysis(CheckedStudy checked, Extensions extensions) {
    this.checked = checked;
    this.extensions = extensions;
  }

  public CheckedStudy checked() {
    return checked;
  }

  /** The full analysis, as by {@code entasis solve}. It is computed once. */
  public RunRecord analyse() {
    fullResult = fullResult != null ? fullResult : checked.analyse();
    return fullResult;
  }

  /**
   * Solves to a loose tolerance and refines for a few seconds, to colour a saved result. The study
   * supplies the manufacturing constraints, and the peak stress caps the colour scale.
   */
  public ResultField solveLoosely(Study limits, double peak) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    Refiner refiner =
        new Refiner(
            AnalysisReader.accuracy(checked.study()), () -> System.nanoTime() - deadline > 0);
    return ResultField.of(
        refiner.refineForHighestPeak(
            checked.analyser().loosened(DRAG_TOLERANCE / 10).solve(checked.design())),
        limits,
        peak,
        extensions);
  }

  /** Solves the unchanged shape on the coarse grid that drags use. */
  public ResultField solveCoarsely() {
    return ResultField.coarse(coarseAnalyser().solve(checked.design()));
  }

  /** Solves with one boundary's cage replaced, warm-started from the previous solution. */
  public ResultField solveWithCage(int boundary, SubdivisionCage cage) {
    Design design = checked.design();
    Shape moved =
        AnalysisLevels.forCell(
            design.cage(boundary).remade(cage.mesh(), cage.groups()),
            coarseAnalyser().cell(design),
            0,
            false);
    return ResultField.coarse(coarseAnalyser().solve(design.with(Map.of(boundary, moved))));
  }

  private Analyser coarseAnalyser() {
    Design design = checked.design();
    if (coarseAnalyser == null) {
      int d = design.dimension();
      double unknowns =
          fullResult != null
              ? fullResult.figures().unknowns()
              : d * design.surface().volume() / Math.pow(checked.analyser().cell(design), d);
      double coarsening =
          Math.min(MAX_COARSENING, Math.pow(unknowns / DRAG_UNKNOWNS.in(d), 1.0 / d));
      coarseAnalyser = checked.analyser().rougher(Math.max(1, coarsening), DRAG_TOLERANCE);
    }
    return coarseAnalyser;
  }

  /** The holes respect the kept material and the symmetry of the study's last step. */
  public HoleFinder holes() {
    if (finder == null) {
      Study copy =
          StudyResource.wrapping(
                  EcoreUtil.copy(checked.study()), StudyResource.of(checked.study()).file())
              .study();
      HolesStep holes = StudyFactory.eINSTANCE.createHolesStep();
      copy.getSteps().stream()
          .reduce((first, last) -> last)
          .ifPresent(
              goal -> {
                holes.getKeep().addAll(List.copyOf(goal.getKeep()));
                holes.getSymmetry().addAll(List.copyOf(goal.getSymmetry()));
              });
      copy.getSteps().add(holes);
      finder = new HoleFinder(holes, analyse().end(), analyse().analyser(), extensions);
    }
    return finder;
  }
}
