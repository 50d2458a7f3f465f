package org.entasis.ui.commands;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.ui.IWorkbenchPage;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.interactive.ResultField;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.PartChanges;
import org.entasis.model.edit.changes.SupportKind;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.session.Additions;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Session;
import org.entasis.ui.views.PropertiesView;

/** The steps of the flow, what they add to a study, and runs. */
final class FlowCommands {
  private FlowCommands() {}

  private static void add(Handlers handlers, String name, Consumer<Additions> action) {
    handlers.on(name, session -> action.accept(new Additions(session)));
  }

  static void addTo(Handlers handlers) {
    for (FlowStep step : FlowStep.values()) {
      handlers.toggleOnEditor(
          "step." + Handlers.word(step),
          editor -> {
            editor.showModel();
            editor.session().go(step);
            IWorkbenchPage page = editor.getSite().getPage();
            Optional.ofNullable(page.findView(WorkbenchIds.GUIDE))
                .filter(guide -> !page.isPartVisible(guide))
                .ifPresent(page::bringToTop);
          },
          session -> session.step() == step);
    }
    handlers.on("edit.undo", session -> step(session, true));
    handlers.on("edit.redo", session -> step(session, false));
    add(handlers, "edit.delete", Additions::delete);
    add(handlers, "edit.reassign", Additions::reassign);
    handlers.onEditor(
        "edit.study",
        editor -> {
          editor.session().select(editor.session().study());
          PropertiesView.open(editor.getSite().getPage());
        });

    add(handlers, "add.block", additions -> additions.shape(PartChanges::block));
    add(handlers, "add.round", additions -> additions.shape(PartChanges::round));
    handlers.on(
        "add.cylinder",
        session -> new Additions(Handlers.in(3, session)).shape(PartChanges::cylinder));
    handlers.onEditor(
        "add.curve",
        editor -> {
          new Additions(Handlers.in(2, editor.session())).beginCurve();
          editor.setFocus();
        });
    handlers.on("add.closeCurve", session -> new Additions(session).finishCurve());
    add(handlers, "select.alike", Additions::selectAlike);
    add(handlers, "add.probe", Additions::probe);
    for (SupportKind kind : SupportKind.values()) {
      add(handlers, "support." + Handlers.word(kind), additions -> additions.support(kind));
    }
    for (LoadKind kind : EnumSet.complementOf(EnumSet.of(LoadKind.TRACTION, LoadKind.BODY_FORCE))) {
      add(handlers, "load." + Handlers.word(kind), additions -> additions.load(kind));
    }
    add(handlers, "goal.keep", Additions::keep);
    add(handlers, "goal.symmetry", Additions::mirror);
    add(handlers, "goal.sectors", Additions::sectors);
    add(handlers, "limit.stress", additions -> additions.limit(Goals::addStressLimit));
    add(handlers, "limit.displacement", Additions::displacementLimit);
    add(handlers, "limit.frequency", additions -> additions.limit(Goals::addFrequencyLimit));
    add(handlers, "limit.buckling", additions -> additions.limit(Goals::addBucklingLimit));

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

  /** An analysis is of the study itself, which a run's result would hide. */
  private static void leaveResult(Session session) {
    session.look().quantity =
        requireNonNullElse(session.look().quantity, ResultField.Quantity.STRESS);
    if (session.transfers().run() != null) {
      session.go(FlowStep.RUN);
    }
  }

  private static void step(Session session, boolean undoes) {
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
    session.say((undoes ? "Undone: " : "Redone: ") + label + ".");
  }
}
