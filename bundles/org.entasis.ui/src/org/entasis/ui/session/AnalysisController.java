package org.entasis.ui.session;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.entasis.cage.design.Design;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.Grid;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.report.RunRecord;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.LiveAnalysis;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.Summary;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Validates the study in the background after each edit. Solves it on request, or after each edit
 * in live mode, and previews holes.
 */
public final class AnalysisController {
  private static final String SOLVING = "Solving";

  private final Session session;
  private final JobQueue jobs;
  private @Nullable LiveAnalysis liveAnalysis;
  private List<Problem> problems = List.of();
  private List<String> warnings = List.of();
  private @Nullable Grid grid;
  private @Nullable ResultField field;
  private @Nullable Summary summary;
  private @Nullable DisplaySurface holes;
  private boolean isLive;
  private boolean isSolveRequested;
  private int percentToRemove;

  private record Checked(@Nullable LiveAnalysis liveAnalysis, List<Problem> problems) {}

  private record Solved(ResultField field, Summary summary) {}

  AnalysisController(Session session) {
    this.session = session;
    jobs = new JobQueue(session);
  }

  List<Problem> problems() {
    return problems;
  }

  public List<String> warnings() {
    Set<String> all =
        new LinkedHashSet<>(session.preview() == null ? List.of() : session.body().notes());
    all.addAll(summary != null ? summary.warnings() : warnings);
    return List.copyOf(all);
  }

  public @Nullable Grid grid() {
    return grid;
  }

  public @Nullable ResultField field() {
    return field;
  }

  /** Null unless the study as it is has been solved in full. */
  public @Nullable Summary summary() {
    return summary;
  }

  /** Whether the user is waiting for an analysis. */
  public boolean isSolving() {
    return isLive ? jobs.activity().equals(SOLVING) : isSolveRequested;
  }

  public boolean isLive() {
    return isLive;
  }

  String activity() {
    return jobs.activity();
  }

  public void setLive(boolean live) {
    isLive = live;
    if (live) {
      solve();
    }
  }

  /**
   * Discards the results after an edit. In live mode the old plot stays until the new one arrives.
   */
  void invalidate() {
    jobs.cancelAndDiscard();
    liveAnalysis = null;
    summary = null;
    holes = null;
    field = isLive ? field : null;
  }

  void stop() {
    isSolveRequested = false;
    isLive = false;
    percentToRemove = 0;
    invalidate();
  }

  void check(Preview preview) {
    Study study = preview.study();
    Design design = preview.body().design();
    problems = List.of();
    warnings = List.of();
    if (design == null || Cases.isEmpty(study)) {
      field = null;
      isSolveRequested = false;
      return;
    }
    jobs.submit(
        "Checking the study", isCancelled -> check(study, design), this::checked, this::fail);
  }

  private Checked check(Study study, Design design) {
    try {
      CheckedStudy checked = session.workflow().prepare(study, design, new Progress() {});
      checked.checkResolution();
      return new Checked(new LiveAnalysis(checked, session.workflow().extensions()), List.of());
    } catch (BadInput e) {
      return new Checked(null, e.faults().stream().map(fault -> Problem.of(fault, study)).toList());
    }
  }

  private void checked(Checked answer) {
    liveAnalysis = answer.liveAnalysis;
    problems = answer.problems;
    LiveAnalysis ready = liveAnalysis;
    if (ready == null) {
      field = null;
      isSolveRequested = false;
      return;
    }
    warnings = ready.checked().warnings();
    grid = ready.checked().grid();
    if (isLive && !session.cage().isDragging()) {
      jobs.submit(
          SOLVING,
          isCancelled -> ready.solveCoarsely(),
          coarse -> {
            field = coarse;
            if (!session.cage().isDragging()) {
              solve(ready);
            }
          },
          this::fail);
    } else if (isSolveRequested || percentToRemove > 0) {
      solve(ready);
    }
  }

  private void fail(List<Fault> faults) {
    problems = faults.stream().map(fault -> new Problem(fault, "", FlowStep.RUN)).toList();
    field = null;
    isSolveRequested = false;
  }

  /** Reads the part's files again if they have changed. */
  public void solve() {
    if (Cases.isEmpty(session.study())) {
      throw new RefusedEdit("There is no load yet. Add one under Loads.");
    }
    session
        .previews()
        .whenReady(
            () -> {
              isSolveRequested = true;
              session.rebuild();
            });
  }

  private void solve(LiveAnalysis ready) {
    jobs.submit(SOLVING, isCancelled -> analyse(ready), this::solved, this::fail);
  }

  private Solved analyse(LiveAnalysis ready) {
    RunRecord run = ready.analyse();
    Summary figures = Summary.of(run);
    double peak = figures.number("max-stress");
    Extensions extensions = session.workflow().extensions();
    return new Solved(ResultField.of(run.end(), run.study(), peak, extensions), figures);
  }

  private void solved(Solved answer) {
    field = answer.field;
    summary = answer.summary;
    isSolveRequested = false;
    updateHolePreview();
  }

  /** Solves coarsely for a dragged cage. Returns false if live mode is off or not ready. */
  boolean followDrag(int boundary, SubdivisionCage cage) {
    LiveAnalysis ready = liveAnalysis;
    summary = null;
    if (!isLive || ready == null) {
      field = null;
      return false;
    }
    if (jobs.activity().equals(SOLVING)) {
      jobs.cancelAndDiscard();
    }
    // A cage may intersect itself during a drag, so faults are ignored.
    jobs.submit(
        "Following the drag",
        isCancelled -> ready.solveWithCage(boundary, cage),
        coarse -> field = coarse,
        faults -> {});
    return true;
  }

  /** 0 while no holes are proposed. */
  public int percentToRemove() {
    return percentToRemove;
  }

  /** The surface of the proposed holes, or null. */
  public @Nullable DisplaySurface holes() {
    return percentToRemove > 0 ? holes : null;
  }

  public void setPercentToRemove(int percent) {
    boolean begins = percentToRemove == 0 && percent > 0;
    percentToRemove = percent;
    session.displayOptions().quantity =
        percent > 0 ? ResultField.Quantity.TOPOLOGY_DERIVATIVE : ResultField.Quantity.STRESS;
    if (summary != null) {
      updateHolePreview();
    } else if (begins) {
      solve();
    }
  }

  private void updateHolePreview() {
    LiveAnalysis ready = liveAnalysis;
    double share = percentToRemove / 100.0;
    if (ready != null && share > 0) {
      jobs.submit(
          "Finding holes",
          isCancelled -> DisplaySurface.of(ready.holes().preview(share)),
          surface -> holes = surface);
    }
  }

  /** Adds the proposed holes to the study, as boundaries that its goal moves. */
  public void openHoles() {
    LiveAnalysis ready = liveAnalysis;
    double share = percentToRemove / 100.0;
    if (ready == null || holes() == null) {
      throw new RefusedEdit("First move the slider, and wait for the holes to show.");
    }
    jobs.submit(
        "Fitting cages to the holes",
        isCancelled -> ready.holes().boundaries(share),
        found -> session.runUserAction(() -> addHoles(found)));
  }

  private void addHoles(List<Boundary> found) {
    if (found.isEmpty()) {
      throw new RefusedEdit(
          "No holes of this size leave the part sound. Move the slider, or use smaller cells.");
    }
    setPercentToRemove(0);
    Study study = session.study();
    session.edit(
        "open holes",
        () -> {
          study.getBoundaries().addAll(found);
          ShapeStep goal = Goals.convertToShapeStep(study);
          for (Boundary hole : found) {
            if (goal.isSetMove() && !goal.getMove().contains(hole.getName())) {
              goal.getMove().add(hole.getName());
            }
          }
        });
    session.select(found.get(0));
    session.showMessage(
        "Each hole has a cage. Drag its points or delete it, and then run to shape them.");
  }
}
