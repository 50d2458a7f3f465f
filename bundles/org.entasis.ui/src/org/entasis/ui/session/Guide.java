package org.entasis.ui.session;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Surface;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.StepEdits;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.StepCache;
import org.jspecify.annotations.Nullable;

/**
 * Leads through a study page by page. From the analysis on, the viewport shows where the steps
 * lead, and what the user does is added to them. The boundaries stay as they were, so a run repeats
 * it all.
 */
public final class Guide {
  final StepCache trail = new StepCache();
  private final Session session;
  private final AtomicInteger percentToRemove = new AtomicInteger(25);
  private Page page = Page.SHAPE;
  private @Nullable Surface proposal;

  /** The pages in order, each with what it is for. */
  public enum Page {
    SHAPE("Shape", "Give the space that the part may fill, from simple shapes or a file."),
    MATERIAL("Material", "Choose what the part is made of, or type its values under Properties."),
    SUPPORTS("Supports", "Click where the part is held, or draw a box there, and add a support."),
    LOADS("Loads", "Click where the part is loaded and add a load. Set its size under Properties."),
    ANALYSE(
        "Analyse",
        "The colours show the stress. Check that it flows from the loads to the supports."),
    HOLES("Holes", "Material is worth least where the colours are dark. Choose how much is to go."),
    CAGE("Cage", "Each new hole has a cage. Pick one to move or delete it, or drag its points."),
    OPTIMISE("Optimise", "Moves the cages to make the part as stiff as its volume allows."),
    FINISH(
        "Finish", "Go round again, or export. The saved study replays all this with entasis run.");

    public final String label;
    public final String purpose;

    Page(String label, String purpose) {
      this.label = label;
      this.purpose = purpose;
    }
  }

  Guide(Session session) {
    this.session = session;
  }

  public Page page() {
    return page;
  }

  /** Whether the user has begun with it. */
  public boolean isOpen() {
    return page != Page.SHAPE;
  }

  public boolean isFollowing() {
    return page.compareTo(Page.ANALYSE) >= 0;
  }

  boolean wantsResults() {
    return isFollowing() && page != Page.CAGE;
  }

  public void go(Page to) {
    session.requireIdle();
    page = to;
    session.look.quantity =
        to == Page.HOLES ? ResultField.Quantity.TOPOLOGY_DERIVATIVE : ResultField.Quantity.STRESS;
    session.selection.clear();
    session.documentChanged();
  }

  /** Whether the study has steps that have not been run. */
  public boolean isBehind() {
    Study study = session.document.study();
    Preview shown = session.shown();
    return isFollowing()
        && !session.optimisation.isRunning()
        && study != null
        && shown != null
        && session.optimisation.reviewed() == session.optimisation.stages().size()
        && shown.stepsDone() < study.getSteps().size();
  }

  /** What a page still needs, as a sentence. Empty if nothing. */
  public String missing(Page of) {
    Study study = session.document.study();
    if (study == null || !session.document.faults().isEmpty()) {
      return "The YAML page has a fault. Mend it first.";
    }
    if (study.getBoundaries().isEmpty()) {
      return of == Page.MATERIAL ? "" : "There is no shape yet.";
    }
    if (of == Page.SUPPORTS) {
      return Cases.supports(study).isEmpty()
          ? "There is no support. Only loads that balance need none."
          : "";
    }
    if (of.compareTo(Page.LOADS) >= 0 && Cases.loads(study).isEmpty()) {
      return "There is no load yet.";
    }
    if (of.compareTo(Page.ANALYSE) >= 0 && !session.faults().isEmpty()) {
      return Session.sentence(session.faults().get(0));
    }
    if (of.compareTo(Page.ANALYSE) >= 0 && isBehind()) {
      return "The study has steps that have not run yet.";
    }
    if (of == Page.HOLES && proposal != null && proposal.facetCount() == 0) {
      return "No hole that the grid can see is this small. Remove more.";
    }
    return of == Page.CAGE && holes().isEmpty()
        ? "There are no new holes. Open some, or add a shape as one."
        : "";
  }

  private void requireReady() {
    session.editable();
    if (!missing(Page.ANALYSE).isEmpty()) {
      throw new RefusedEdit(missing(Page.ANALYSE));
    }
  }

  public int percentToRemove() {
    return percentToRemove.get();
  }

  public void setPercentToRemove(int percent) {
    percentToRemove.set(percent);
    propose();
  }

  /** The surface around what would go, while the holes page shows it. */
  public @Nullable Surface proposal() {
    return page == Page.HOLES && session.analysis.field() != null ? proposal : null;
  }

  /** A slider outruns the work, so only its latest place is looked at. */
  void propose() {
    int percent = percentToRemove.get();
    proposal = page == Page.HOLES && session.analysis.field() != null ? proposal : null;
    if (page == Page.HOLES && !isBehind()) {
      session.analysis.<Surface>ask(
          job -> percent == percentToRemove.get() ? job.holes().preview(percent / 100.0) : null,
          surface -> {
            proposal = surface;
            session.changed();
          });
    }
  }

  public void acceptHoles() {
    requireReady();
    double share = percentToRemove.get() / 100.0;
    session.say("Fitting cages to the holes…");
    session.analysis.<List<Boundary>>ask(
        job -> job.holes().boundaries(share),
        holes ->
            session.attempt(
                () -> {
                  if (holes.isEmpty()) {
                    throw new RefusedEdit(
                        "No holes of this size leave the part sound. Move the slider, or use smaller cells.");
                  }
                  page = Page.CAGE;
                  session.edit("open holes", study -> StepEdits.addHoles(study, holes));
                  selectHole(0);
                }));
  }

  void addHole(Source source) {
    if (isBehind()) {
      throw new RefusedEdit(missing(Page.CAGE));
    }
    page = Page.CAGE;
    session.edit("add hole", study -> StepEdits.addHole(study, source));
    selectHole(holes().size() - 1);
  }

  /** The names of the holes that can still be moved or deleted. */
  public List<String> holes() {
    Preview shown = session.shown();
    return shown == null
        ? List.of()
        : shown.names().values().stream().skip(shown.firstAdded()).toList();
  }

  /** Its position among {@link #holes}, or a negative number. */
  public int selectedHole() {
    Preview shown = session.shown();
    return shown == null || holes().isEmpty()
        ? -1
        : session.selection.boundary - shown.firstAdded();
  }

  boolean isHoleSelected() {
    ControlMesh net = session.net();
    return selectedHole() >= 0
        && (net == null
            || session.selection.elements.isEmpty()
            || session.selection.vertices().size() == net.corners().length);
  }

  /** Selects all its points, so that the gizmo moves it whole. */
  public void selectHole(int index) {
    session.select("boundaries." + (session.editable().firstAdded() + index));
    if (session.net() != null) {
      new Modelling(session).selectAll();
    }
  }

  public void deleteHole() {
    int index = selectedHole();
    if (index < 0) {
      throw new RefusedEdit("First pick one of the new holes.");
    }
    session.selection.clear();
    session.edit("delete hole", study -> StepEdits.removeHole(study, index));
  }

  /** The percentage is of the volume as it is now. */
  public void optimise(int percent) {
    requireReady();
    List<String> names = session.editable().freeNames();
    record("add shape step", study -> StepEdits.addShaping(study, names, percent));
  }

  public void finishAutomatically(int percent) {
    requireReady();
    record("add topology step", study -> StepEdits.addTopology(study, percent));
  }

  private void record(String label, Consumer<Study> step) {
    page = Page.FINISH;
    session.look.quantity = ResultField.Quantity.STRESS;
    session.selection.clear();
    session.edit(label, step);
    session.optimisation.start();
  }

  /** Trades the steps for their result, which can then be changed by hand. */
  public void makeEditable() {
    requireReady();
    Preview result = session.editable();
    page = Page.SHAPE;
    session.edit("make editable", result::bakeInto);
    session.documentChanged();
  }
}
