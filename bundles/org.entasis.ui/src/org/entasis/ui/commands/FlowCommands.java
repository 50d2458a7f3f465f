package org.entasis.ui.commands;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.ui.IWorkbenchPage;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.changes.SupportKind;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.session.EditActions;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Session;
import org.entasis.ui.views.PropertiesView;
import org.entasis.workflow.interactive.ResultField;

/** The handlers of the commands for workflow steps, undo, additions to the study, and runs. */
final class FlowCommands {
  private FlowCommands() {}

  private static void add(Handlers handlers, String name, Consumer<EditActions> action) {
    handlers.on(name, session -> action.accept(new EditActions(session)));
  }

  static void addTo(Handlers handlers) {
    for (FlowStep step : FlowStep.values()) {
      handlers.toggleOnEditor(
          "step." + step.key(),
          editor -> {
            editor.showModel();
            editor.session().goTo(step);
            IWorkbenchPage page = editor.getSite().getPage();
            Optional.ofNullable(page.findView(WorkbenchIds.GUIDE))
                .filter(guide -> !page.isPartVisible(guide))
                .ifPresent(page::bringToTop);
          },
          session -> session.step() == step);
    }
    handlers.on("edit.undo", session -> undoOrRedo(session, true));
    handlers.on("edit.redo", session -> undoOrRedo(session, false));
    add(handlers, "edit.delete", EditActions::delete);
    add(handlers, "edit.reassign", EditActions::reassign);
    handlers.onEditor(
        "edit.study",
        editor -> {
          editor.session().select(editor.session().study());
          PropertiesView.open(editor.getSite().getPage());
        });

    add(handlers, "add.block", actions -> actions.shape(StudyParts::boxOrRectangle));
    add(handlers, "add.round", actions -> actions.shape(StudyParts::sphereOrCircle));
    handlers.on(
        "add.cylinder",
        session ->
            new EditActions(Handlers.requireDimension(3, session)).shape(StudyParts::cylinder));
    handlers.onEditor(
        "add.curve",
        editor -> {
          new EditActions(Handlers.requireDimension(2, editor.session())).beginCurve();
          editor.setFocus();
        });
    handlers.on("add.closeCurve", session -> new EditActions(session).finishCurve());
    add(handlers, "select.alike", EditActions::selectEqualBores);
    add(handlers, "add.probe", EditActions::probe);
    for (SupportKind kind : SupportKind.values()) {
      add(handlers, "support." + Handlers.camelCase(kind), actions -> actions.support(kind));
    }
    for (LoadKind kind : EnumSet.complementOf(EnumSet.of(LoadKind.TRACTION, LoadKind.BODY_FORCE))) {
      add(handlers, "load." + Handlers.camelCase(kind), actions -> actions.load(kind));
    }
    add(handlers, "goal.keep", EditActions::keep);
    add(handlers, "goal.symmetry", EditActions::mirror);
    add(handlers, "goal.sectors", EditActions::sectors);
    add(handlers, "limit.stress", actions -> actions.limit(Goals::addStressLimit));
    add(handlers, "limit.displacement", EditActions::displacementLimit);
    add(handlers, "limit.frequency", actions -> actions.limit(Goals::addFrequencyLimit));
    add(handlers, "limit.buckling", actions -> actions.limit(Goals::addBucklingLimit));

    handlers.on(
        "run.solve",
        session -> {
          session.analysis().solve();
          leaveResult(session);
        });
    handlers.toggle(
        "run.live",
        session -> {
          session.analysis().setLive(!session.analysis().isLive());
          leaveResult(session);
        },
        session -> session.analysis().isLive());
    handlers.onEditor(
        "run.optimise",
        editor -> {
          editor.session().runs().start();
          editor.setFocus();
        });
    handlers.on("run.stop", Session::stop);
    handlers.on("result.delete", session -> session.runs().delete());
  }

  /** Leaves the Result step, where a run's result would hide the analysis of the study. */
  private static void leaveResult(Session session) {
    session.displayOptions().quantity =
        requireNonNullElse(session.displayOptions().quantity, ResultField.Quantity.STRESS);
    if (session.fileJobs().run() != null) {
      session.goTo(FlowStep.RUN);
    }
  }

  private static void undoOrRedo(Session session, boolean undoes) {
    CommandStack commands = session.document().commands();
    if (undoes ? !commands.canUndo() : !commands.canRedo()) {
      throw new RefusedEdit("There is nothing to " + (undoes ? "undo." : "redo."));
    }
    String label = (undoes ? commands.getUndoCommand() : commands.getRedoCommand()).getLabel();
    if (undoes) {
      commands.undo();
    } else {
      commands.redo();
    }
    session.showMessage((undoes ? "Undone: " : "Redone: ") + label + ".");
  }
}
