package org.entasis.ui.commands;

import java.util.List;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.interactive.ResultField;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;

/** Where a study is seen from, and what is drawn of it. */
final class ViewCommands {
  private ViewCommands() {}

  private static void view(Handlers handlers, String name, double azimuth, double elevation) {
    handlers.onEditor(
        "view." + name,
        editor -> {
          Handlers.in(3, editor.session());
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
        session -> session.look().ruler = session.look().ruler == null ? List.of() : null,
        session -> session.look().ruler != null);
    handlers.toggle(
        "view.cage",
        session -> {
          if (!session.shown().isStudy()) {
            throw new RefusedEdit("To see and drag a result's cage, press Edit this shape.");
          }
          session.cage().setShown(!session.cage().isShown());
          if (session.cage().isShown() && session.cage().net() == null) {
            session.say(
                "This part has no cage. An imported one gets it from Model, Make imported parts editable.");
          }
        },
        session -> session.shown().isStudy() && session.cage().net() != null);
    handlers.toggle(
        "view.grid",
        session -> session.look().showsGrid = !session.look().showsGrid,
        session -> session.look().showsGrid);
    handlers.toggle(
        "view.stripes",
        session -> Handlers.in(3, session).look().showsStripes = !session.look().showsStripes,
        session -> session.look().showsStripes);
    handlers.toggle(
        "view.deformed",
        session -> {
          session.look().isDeformed = !session.look().isDeformed;
          needsField(session);
        },
        session -> session.look().isDeformed);
    for (int axis : List.of(0, 1, 2)) {
      handlers.toggle(
          "view.section" + "XYZ".charAt(axis),
          session ->
              Handlers.in(3, session).look().sectionAxis =
                  session.look().sectionAxis == axis ? -1 : axis,
          session -> session.look().sectionAxis == axis);
    }
    for (ResultField.Quantity quantity : ResultField.Quantity.values()) {
      handlers.toggle(
          "colours." + Handlers.word(quantity),
          session -> {
            session.look().quantity = quantity;
            needsField(session);
          },
          session -> session.look().quantity == quantity);
    }
    handlers.toggle(
        "colours.none",
        session -> session.look().quantity = null,
        session -> session.look().quantity == null);
    handlers.on(
        "view.nextCase",
        session -> {
          session.look().view++;
          needsField(session);
        });
    handlers.onEditor("view.yaml", StudyEditor::switchPage);
  }

  private static void needsField(Session session) {
    if (session.shown().field() == null) {
      session.say("This shows once the part has been analysed. F5 does that.");
    }
  }
}
