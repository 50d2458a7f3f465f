package org.entasis.ui.commands;

import java.util.List;
import java.util.function.Function;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.ControlMeshEdits;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.CageEditing;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.TransformMode;

/** The handlers of the commands that select and edit a cage. */
final class CageCommands {
  private CageCommands() {}

  private static void reshape(
      Handlers handlers,
      String name,
      boolean isForSolids,
      Function<ControlMeshEdits, ControlMeshEdits.Edited> edit) {
    handlers.on("cage." + name, session -> cage(session, isForSolids).editTopology(name, edit));
  }

  private static CageEditing cage(Session session, boolean isForSolids) {
    return (isForSolids ? Handlers.requireDimension(3, session) : session).cage();
  }

  static void addTo(Handlers handlers) {
    handlers.on("select.all", session -> session.cage().selectAll());
    handlers.on(
        "select.nothing",
        session -> {
          session.cage().selected().clear();
          session.cage().curvePoints = null;
          session.displayOptions().measuredPoints = null;
          session.displayOptions().focus = null;
          session.selection().clear();
        });
    List<String> plurals = List.of("vertices", "edges", "faces");
    for (ControlMesh.Element element : ControlMesh.Element.values()) {
      handlers.toggle(
          "select." + plurals.get(element.ordinal()),
          session -> cage(session, element == ControlMesh.Element.FACE).selectBy(element),
          session -> session.cage().element == element);
    }
    for (TransformMode motion : TransformMode.values()) {
      handlers.toggle(
          "cage." + Handlers.camelCase(motion),
          session -> session.cage().motion = motion,
          session -> session.cage().motion == motion);
    }
    handlers.onEditor("cage.type", StudyEditor::focusAmounts);
    reshape(handlers, "extrude", false, ControlMeshEdits::extrude);
    reshape(handlers, "inset", true, ControlMeshEdits::inset);
    reshape(handlers, "loop", false, ControlMeshEdits::insertLoop);
    reshape(handlers, "bridge", true, ControlMeshEdits::bridge);
    reshape(handlers, "crease", true, ControlMeshEdits::toggleCrease);
    reshape(handlers, "corner", false, ControlMeshEdits::toggleCorner);
    handlers.on("cage.pin", session -> session.cage().pin());
    handlers.on(
        "cage.finer",
        session ->
            session
                .cage()
                .setLevel(Math.min(session.cage().finestLevel(), session.cage().level() + 1)));
    handlers.on("cage.coarser", session -> session.cage().setLevel(session.cage().level() - 1));
    for (int axis : List.of(0, 1, 2)) {
      handlers.toggle(
          "cage.mirror" + "XYZ".charAt(axis),
          session -> cage(session, axis == 2).mirror = session.cage().mirror == axis ? -1 : axis,
          session -> session.cage().mirror == axis);
    }
    handlers.on("cage.fit", session -> session.fileJobs().makeEditable());
  }
}
