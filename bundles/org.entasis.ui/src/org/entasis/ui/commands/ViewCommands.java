package org.entasis.ui.commands;

import java.util.List;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;
import org.entasis.workflow.interactive.ResultField;

/** The handlers of the commands for the camera and the display options. */
final class ViewCommands {
  private ViewCommands() {}

  private static void view(Handlers handlers, String name, double azimuth, double elevation) {
    handlers.onEditor(
        "view." + name,
        editor -> {
          Handlers.requireDimension(3, editor.session());
          editor.viewport().lookFrom(azimuth, elevation);
        });
  }

  static void addTo(Handlers handlers) {
    handlers.onEditor("view.fit", editor -> editor.viewport().fit());
    view(handlers, "front", 0, 0);
    view(handlers, "right", 90, 0);
    view(handlers, "top", 0, 90);
    view(handlers, "corner", 35, 28);
    handlers.toggle(
        "view.measure",
        session ->
            session.displayOptions().measuredPoints =
                session.displayOptions().measuredPoints == null ? List.of() : null,
        session -> session.displayOptions().measuredPoints != null);
    handlers.toggle(
        "view.cage",
        session -> {
          if (!session.viewContent().isEditable()) {
            throw new RefusedEdit("To see and drag a result's cage, press Edit this shape.");
          }
          session.cage().setShown(!session.cage().isShown());
          if (session.cage().isShown() && session.cage().controlMesh() == null) {
            session.showMessage(
                "This part has no cage. An imported one gets it from Model, Make imported parts editable.");
          }
        },
        session -> session.viewContent().isEditable() && session.cage().controlMesh() != null);
    handlers.toggle(
        "view.grid",
        session -> session.displayOptions().showsGrid = !session.displayOptions().showsGrid,
        session -> session.displayOptions().showsGrid);
    handlers.toggle(
        "view.stripes",
        session ->
            Handlers.requireDimension(3, session).displayOptions().showsZebraStripes =
                !session.displayOptions().showsZebraStripes,
        session -> session.displayOptions().showsZebraStripes);
    handlers.toggle(
        "view.deformed",
        session -> {
          session.displayOptions().isDeformed = !session.displayOptions().isDeformed;
          needsField(session);
        },
        session -> session.displayOptions().isDeformed);
    for (int axis : List.of(0, 1, 2)) {
      handlers.toggle(
          "view.section" + "XYZ".charAt(axis),
          session ->
              Handlers.requireDimension(3, session).displayOptions().sectionAxis =
                  session.displayOptions().sectionAxis == axis ? -1 : axis,
          session -> session.displayOptions().sectionAxis == axis);
    }
    for (ResultField.Quantity quantity : ResultField.Quantity.values()) {
      handlers.toggle(
          "colours." + Handlers.camelCase(quantity),
          session -> {
            session.displayOptions().quantity = quantity;
            needsField(session);
          },
          session -> session.displayOptions().quantity == quantity);
    }
    handlers.toggle(
        "colours.none",
        session -> session.displayOptions().quantity = null,
        session -> session.displayOptions().quantity == null);
    handlers.on(
        "view.nextCase",
        session -> {
          session.displayOptions().caseIndex++;
          needsField(session);
        });
    handlers.onEditor("view.yaml", StudyEditor::switchPage);
  }

  private static void needsField(Session session) {
    if (session.viewContent().field() == null) {
      session.showMessage("This shows once the part has been analysed. F5 does that.");
    }
  }
}
