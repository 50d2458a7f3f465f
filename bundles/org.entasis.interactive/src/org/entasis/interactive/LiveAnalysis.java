package org.entasis.interactive;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.RunRecord;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/**
 * Analyses one checked study again and again, as it is or with a cage that is being dragged. One
 * thread at a time uses it.
 */
public final class LiveAnalysis {
  /** Enough for a picture. The error in compliance is about its square. */
  private static final double DRAG_TOLERANCE = 2e-2;

  /**
   * In 2D and 3D: a drag is solved with about this many unknowns, so that the colours keep up with
   * the mouse.
   */
  private static final double[] DRAG_UNKNOWNS = {3000, 8000};

  /** Larger cells than so many times the study's would miss its walls. */
  private static final double MOST_COARSENING = 2.5;

  private final CheckedStudy checked;
  private final Extensions extensions;
  private @Nullable RunRecord known;
  private @Nullable Analyser sketcher;
  private @Nullable HoleFinder finder;

  public LiveAnalysis(CheckedStudy checked, Extensions extensions) {
    this.checked = checked;
    this.extensions = extensions;
  }

  public CheckedStudy checked() {
    return checked;
  }

  /** What {@code entasis solve} would find. */
  public RunRecord analyse() {
    known = known != null ? known : checked.analyse();
    return known;
  }

  /**
   * A single solve to a loose tolerance, for the colours of a design whose figures are known. The
   * study gives its manufacturing limits.
   */
  public ResultField sketch(Study limits, double peak) {
    return ResultField.of(
        checked.analyser().loosened(DRAG_TOLERANCE / 10).solve(checked.design()),
        limits,
        peak,
        extensions);
  }

  /** The shape as it is, on the larger cells of a drag. */
  public ResultField rough() {
    return ResultField.rough(sketcher().solve(checked.design()));
  }

  /** Each call starts from the last solution. */
  public ResultField drag(int boundary, SubdivisionCage cage) {
    Design design = checked.design();
    Shape moved =
        AnalysisLevels.forCell(
            design.cage(boundary).remade(cage.mesh(), cage.groups()),
            sketcher().cell(design),
            0,
            false);
    return ResultField.rough(sketcher().solve(design.with(Map.of(boundary, moved))));
  }

  private Analyser sketcher() {
    Design design = checked.design();
    if (sketcher == null) {
      int d = design.dimension();
      double unknowns =
          known != null
              ? known.figures().unknowns()
              : d * design.surface().volume() / Math.pow(checked.analyser().cell(design), d);
      double coarsening =
          Math.min(MOST_COARSENING, Math.pow(unknowns / DRAG_UNKNOWNS[d - 2], 1.0 / d));
      sketcher = checked.analyser().rougher(Math.max(1, coarsening), DRAG_TOLERANCE);
    }
    return sketcher;
  }

  /** Proposes holes in the shape, by the topology derivative. They spare what the goal keeps. */
  public HoleFinder holes() {
    if (finder == null) {
      Study copy =
          StudyResource.holding(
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
