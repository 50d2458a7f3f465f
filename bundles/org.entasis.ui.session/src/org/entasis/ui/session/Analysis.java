package org.entasis.ui.session;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.cage.design.Design;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.Grid;
import org.entasis.interactive.LiveAnalysis;
import org.entasis.interactive.Preview;
import org.entasis.interactive.ResultField;
import org.entasis.interactive.Skin;
import org.entasis.interactive.Summary;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.report.RunRecord;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/** Checks the study after each edit, and solves it when asked to or while the analysis is live. */
public final class Analysis {
  private static final String SOLVING = "Solving";

  private final Session session;
  private final Lane lane;
  private @Nullable LiveAnalysis engine;
  private List<Problem> problems = List.of();
  private List<String> warnings = List.of();
  private @Nullable Grid grid;
  private @Nullable ResultField field;
  private @Nullable Summary summary;
  private @Nullable Skin holes;
  private boolean isLive;
  private boolean isWanted;
  private int percentToRemove;

  private record Checked(@Nullable LiveAnalysis engine, List<Problem> problems) {}

  private record Solved(ResultField field, Summary summary) {}

  Analysis(Session session) {
    this.session = session;
    lane = new Lane(session);
  }

  List<Problem> problems() {
    return problems;
  }

  public List<String> warnings() {
    return Stream.concat(
            Stream.ofNullable(session.preview())
                .flatMap(preview -> preview.body().notes().stream()),
            (summary != null ? summary.warnings() : warnings).stream())
        .distinct()
        .toList();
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
    return isLive ? lane.activity().equals(SOLVING) : isWanted;
  }

  public boolean isLive() {
    return isLive;
  }

  String activity() {
    return lane.activity();
  }

  public void setLive(boolean live) {
    isLive = live;
    if (live) {
      solve();
    }
  }

  /**
   * The study has changed. While the analysis is live, the old colours stay until new ones come.
   */
  void forget() {
    lane.drop();
    engine = null;
    summary = null;
    holes = null;
    field = isLive ? field : null;
  }

  void stop() {
    isWanted = false;
    isLive = false;
    percentToRemove = 0;
    forget();
  }

  void check(Preview preview) {
    Study study = preview.study();
    Workflow workflow = session.workflow();
    Design design = preview.body().design();
    problems = List.of();
    warnings = List.of();
    if (design == null || Cases.isEmpty(study)) {
      field = null;
      isWanted = false;
      return;
    }
    lane.follow(
        "Checking the study",
        isCancelled -> {
          try {
            CheckedStudy checked = workflow.prepare(study, design, new Progress() {});
            checked.checkResolution();
            return new Checked(new LiveAnalysis(checked, workflow.extensions()), List.of());
          } catch (BadInput e) {
            return new Checked(
                null, e.faults().stream().map(fault -> Problem.of(fault, study)).toList());
          }
        },
        this::checked,
        this::fail);
  }

  private void checked(Checked answer) {
    engine = answer.engine;
    problems = answer.problems;
    LiveAnalysis ready = engine;
    if (ready == null) {
      field = null;
      isWanted = false;
      return;
    }
    warnings = ready.checked().warnings();
    grid = ready.checked().grid();
    if (isLive && !session.cage().isDragging()) {
      lane.follow(
          SOLVING,
          isCancelled -> ready.rough(),
          rough -> {
            field = rough;
            if (!session.cage().isDragging()) {
              solve(ready);
            }
          },
          this::fail);
    } else if (isWanted || percentToRemove > 0) {
      solve(ready);
    }
  }

  private void fail(List<Fault> faults) {
    problems = faults.stream().map(fault -> new Problem(fault, "", FlowStep.RUN)).toList();
    field = null;
    isWanted = false;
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
              isWanted = true;
              session.rebuild();
            });
  }

  private void solve(LiveAnalysis ready) {
    lane.follow(
        SOLVING,
        isCancelled -> {
          RunRecord run = ready.analyse();
          Summary figures = Summary.of(run);
          return new Solved(
              ResultField.of(
                  run.end(),
                  run.study(),
                  figures.number("max-stress"),
                  session.workflow().extensions()),
              figures);
        },
        solved -> {
          field = solved.field;
          summary = solved.summary;
          isWanted = false;
          propose();
        },
        this::fail);
  }

  /** Returns whether the colours will follow. */
  boolean follow(int boundary, SubdivisionCage cage) {
    LiveAnalysis ready = engine;
    summary = null;
    if (!isLive || ready == null) {
      field = null;
      return false;
    }
    if (lane.activity().equals(SOLVING)) {
      lane.drop();
    }
    // A cage may cross itself on its way, which is no fault of the study.
    lane.follow(
        "Following the drag",
        isCancelled -> ready.drag(boundary, cage),
        rough -> field = rough,
        faults -> {});
    return true;
  }

  /** 0 while no holes are proposed. */
  public int percentToRemove() {
    return percentToRemove;
  }

  /** The surface around what would go, or null. */
  public @Nullable Skin holes() {
    return percentToRemove > 0 ? holes : null;
  }

  public void setPercentToRemove(int percent) {
    boolean begins = percentToRemove == 0 && percent > 0;
    percentToRemove = percent;
    session.look().quantity =
        percent > 0 ? ResultField.Quantity.TOPOLOGY_DERIVATIVE : ResultField.Quantity.STRESS;
    if (summary != null) {
      propose();
    } else if (begins) {
      solve();
    }
  }

  private void propose() {
    LiveAnalysis ready = engine;
    double share = percentToRemove / 100.0;
    if (ready != null && share > 0) {
      lane.follow(
          "Finding holes",
          isCancelled -> Skin.of(ready.holes().preview(share)),
          surface -> holes = surface);
    }
  }

  /** The holes become boundaries of the study, and its goal moves them. */
  public void openHoles() {
    LiveAnalysis ready = engine;
    double share = percentToRemove / 100.0;
    if (ready == null || holes() == null) {
      throw new RefusedEdit("First move the slider, and wait for the holes to show.");
    }
    lane.follow(
        "Fitting cages to the holes",
        isCancelled -> ready.holes().boundaries(share),
        found -> session.attempt(() -> addHoles(found)));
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
          ShapeStep goal = Goals.shapeOnly(study);
          for (Boundary hole : found) {
            if (goal.isSetMove() && !goal.getMove().contains(hole.getName())) {
              goal.getMove().add(hole.getName());
            }
          }
        });
    session.select(found.get(0));
    session.say("Each hole has a cage. Drag its points or delete it, and then run to shape them.");
  }
}
