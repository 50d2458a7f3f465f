package org.entasis.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.CommandStack;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.ControlMeshEdits;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.edit.StudyEdits;
import org.entasis.ui.session.Look;
import org.entasis.ui.session.Modelling;
import org.entasis.ui.session.Optimisation;
import org.entasis.ui.session.Selection;
import org.entasis.ui.session.Session;
import org.entasis.workflow.interactive.ResultField;

/** Every command that acts on a study. */
public final class Tools {
  private static final String SQUARE = "2,3 14,3 14,13 2,13 2,3";
  private static final String ROUND =
      "8,2 11,2.8 13.2,5 14,8 13.2,11 11,13.2 8,14 5,13.2 2.8,11 2,8 2.8,5 5,2.8 8,2";

  public static final List<Tool> ALL =
      Stream.of(editing(), adding(), modelling(), viewing(), running())
          .flatMap(List::stream)
          .toList();

  private Tools() {}

  private static Tool model(String menu, String label, String key, Consumer<Modelling> action) {
    return Tool.of(menu, label, key, editor -> action.accept(new Modelling(editor.session())));
  }

  private static Tool reshape(
      String menu,
      String label,
      String key,
      Function<ControlMeshEdits, ControlMeshEdits.Edited> edit) {
    return model(
        menu, label, key, modelling -> modelling.reshape(label.toLowerCase(Locale.ROOT), edit));
  }

  private static Tool element(String menu, String label, String key, ControlMesh.Element element) {
    return model(menu, label, key, modelling -> modelling.selectBy(element))
        .on(session -> session.selection.element == element);
  }

  private static Tool motion(String menu, String label, String key, Selection.Motion motion) {
    return Tool.of(menu, label, key, editor -> editor.session().selection.motion = motion)
        .on(session -> session.selection.motion == motion);
  }

  private static void step(Session session, boolean undoes) {
    session.requireIdle();
    CommandStack commands = session.document.commands();
    if (undoes ? !commands.canUndo() : !commands.canRedo()) {
      throw new RefusedEdit("There is nothing to " + (undoes ? "undo." : "redo."));
    }
    String label = (undoes ? commands.getUndoCommand() : commands.getRedoCommand()).getLabel();
    if (undoes) {
      commands.undo();
      session.optimisation.undone(label);
    } else {
      commands.redo();
    }
    session.say((undoes ? "Undone: " : "Redone: ") + label + ".");
  }

  private static List<Tool> editing() {
    return List.of(
        Tool.of("Edit", "Undo", "Ctrl+Z", editor -> step(editor.session(), true)),
        Tool.of("Edit", "Redo", "Ctrl+Y", editor -> step(editor.session(), false)),
        model("-Edit", "Delete", "Delete", Modelling::delete),
        model("-Edit", "Select all", "A", Modelling::selectAll),
        Tool.of(
            "Edit",
            "Select nothing",
            "Esc",
            editor -> {
              editor.session().selection.clear();
              editor.session().selection.sketch = null;
            }),
        element("-Edit", "Select vertices", "1", ControlMesh.Element.VERTEX)
            .icon("6,6 10,6 10,10 6,10 6,6 8,8|8,2 8,6|2,8 6,8|10,8 14,8|8,10 8,14"),
        element("Edit", "Select edges", "2", ControlMesh.Element.EDGE)
            .icon("3,13 13,3|2,11 5,14|11,2 14,5"),
        element("Edit", "Select faces", "3", ControlMesh.Element.FACE)
            .icon(SQUARE + "|2,9 8,3|4,13 14,3|10,13 14,9")
            .only(3));
  }

  private static List<Tool> adding() {
    List<Tool> tools =
        new ArrayList<>(
            List.of(
                model(
                        "Add",
                        "Rectangle",
                        "B",
                        modelling ->
                            modelling.addShape(
                                (centre, size) -> StudyEdits.block(centre, size, false)))
                    .icon(SQUARE)
                    .only(2),
                model("Add", "Circle", "O", modelling -> modelling.addShape(StudyEdits::round))
                    .icon(ROUND)
                    .only(2),
                model("Add", "Draw a curve", "D", Modelling::beginCurve)
                    .icon("2,13 3,7 5,4 7,5 9,10 11,12 13,10 14,3")
                    .only(2),
                model("Add", "Close the curve", "Enter", Modelling::finishCurve).only(2),
                model(
                        "Add",
                        "Box",
                        "B",
                        modelling ->
                            modelling.addShape(
                                (centre, size) -> StudyEdits.block(centre, size, true)))
                    .icon("8,1 14,4 14,12 8,15 2,12 2,4 8,1|2,4 8,7 14,4|8,7 8,15")
                    .only(3),
                model("Add", "Sphere", "O", modelling -> modelling.addShape(StudyEdits::round))
                    .icon(ROUND + "|2,8 5,10 11,10 14,8")
                    .only(3),
                model("Add", "Cylinder", "Y", modelling -> modelling.addShape(StudyEdits::cylinder))
                    .only(3),
                Tool.of("Add", "Part from a file…", "", StudyEditor::addPart),
                model("-Add", "Support", "U", Modelling::addSupport)
                    .icon("8,2 13,11 3,11 8,2|1,14 15,14"),
                model("Add", "Load", "L", Modelling::addLoad)
                    .icon("8,1 8,11|4,7 8,11 12,7|1,14 15,14"),
                model("Add", "Load in a new case", "", Modelling::addCase),
                model("-Add", "Shape step", "", Modelling::addStep),
                model("Add", "Topology step", "", Modelling::addTopologyStep),
                model("Add", "Volume limit", "", Modelling::addLimit),
                model("Add", "Stress limit", "", Modelling::addStressLimit),
                model("Add", "Displacement limit", "", Modelling::addDisplacementLimit),
                model("Add", "Frequency limit", "", Modelling::addFrequencyLimit),
                model("Add", "Pin the selected vertices", "P", Modelling::pin)));
    for (StockMaterial material : StockMaterial.values()) {
      tools.add(
          Tool.of(
              "Material",
              material.label(),
              "",
              editor -> {
                editor.session().edit("choose material", material::applyTo);
                editor.session().select("material");
              }));
    }
    return tools;
  }

  private static List<Tool> modelling() {
    List<Tool> tools =
        new ArrayList<>(
            List.of(
                motion("Model", "Move", "G", Selection.Motion.MOVE)
                    .icon(
                        "8,1 8,15|1,8 15,8|6,3 8,1 10,3|6,13 8,15 10,13|3,6 1,8 3,10|13,6 15,8 13,10"),
                motion("Model", "Rotate", "R", Selection.Motion.ROTATE)
                    .icon(
                        "13,11 11,13.2 8,14 5,13.2 2.8,11 2,8 2.8,5 5,2.8 8,2 11,2.8 13.5,6|9.5,6 13.5,6 13.5,2"),
                motion("Model", "Scale", "S", Selection.Motion.SCALE)
                    .icon("2,9 7,9 7,14 2,14 2,9|7,9 14,2|9,2 14,2 14,7"),
                Tool.of(
                    "Model", "Type the amounts", "T", editor -> editor.modelPage().focusAmounts()),
                reshape("-Model", "Extrude", "E", ControlMeshEdits::extrude)
                    .icon("2,10 14,10 14,14 2,14 2,10|8,10 8,1|5,4 8,1 11,4"),
                reshape("Model", "Inset", "I", ControlMeshEdits::inset)
                    .icon(SQUARE + "|6,6 10,6 10,10 6,10 6,6")
                    .only(3),
                reshape("Model", "Insert an edge loop", "K", ControlMeshEdits::insertLoop)
                    .icon(SQUARE + "|8,1 8,15"),
                reshape("Model", "Bridge two faces", "J", ControlMeshEdits::bridge).only(3),
                reshape("-Model", "Crease", "C", ControlMeshEdits::toggleCrease)
                    .icon("1,13 8,3 15,13|8,3 8,14")
                    .only(3),
                reshape("Model", "Corner", "V", ControlMeshEdits::toggleCorner),
                Tool.of(
                    "-Model",
                    "Make imported parts editable",
                    "",
                    editor -> editor.session().transfers.makeEditable()),
                model(
                    "-Model",
                    "Finer level",
                    "]",
                    modelling -> modelling.setLevel(modelling.session().selection.level + 1)),
                model(
                    "Model",
                    "Coarser level",
                    "[",
                    modelling -> modelling.setLevel(modelling.session().selection.level - 1))));
    for (int a = 0; a < 3; a++) {
      int axis = a;
      Tool mirror =
          Tool.of(
                  a == 0 ? "-Model" : "Model",
                  "Mirror across " + "xyz".charAt(a),
                  a == 0 ? "M" : "",
                  editor ->
                      editor.session().selection.mirror =
                          editor.session().selection.mirror == axis ? -1 : axis)
              .on(session -> session.selection.mirror == axis);
      tools.add(a == 2 ? mirror.only(3) : mirror);
    }
    return tools;
  }

  private static Tool view(String label, String key, double azimuth, double elevation) {
    return Tool.of("View", label, key, editor -> editor.viewport().lookFrom(azimuth, elevation))
        .only(3);
  }

  private static Tool look(
      String menu, String label, String key, Consumer<Look> change, Predicate<Look> isOn) {
    return Tool.of(menu, label, key, editor -> change.accept(editor.session().look))
        .on(session -> isOn.test(session.look));
  }

  private static List<Tool> viewing() {
    List<Tool> tools =
        new ArrayList<>(
            List.of(
                Tool.of("View", "Fit", "F", editor -> editor.viewport().fit())
                    .icon("2,6 2,2 6,2|10,2 14,2 14,6|14,10 14,14 10,14|6,14 2,14 2,10"),
                view("Front", "7", 0, 0),
                view("Right", "8", 90, 0),
                view("Top", "9", 0, 90),
                view("From a corner", "0", 35, 28),
                look(
                    "-View",
                    "Cage",
                    "H",
                    look -> look.showsCage = !look.showsCage,
                    look -> look.showsCage),
                look(
                    "View",
                    "Grid",
                    "N",
                    look -> look.showsGrid = !look.showsGrid,
                    look -> look.showsGrid),
                look(
                    "View",
                    "Deformed shape",
                    "W",
                    look -> look.isDeformed = !look.isDeformed,
                    look -> look.isDeformed)));
    tools.add(
        Tool.of(
            "View", "Next load case or mode", "Ctrl+M", editor -> editor.session().look.view++));
    for (ResultField.Quantity quantity : ResultField.Quantity.values()) {
      tools.add(
          look(
              quantity.ordinal() == 0 ? "-View" : "View",
              Look.name(quantity),
              quantity.ordinal() < 3 ? String.valueOf(4 + quantity.ordinal()) : "",
              look -> look.quantity = quantity,
              look -> look.quantity == quantity));
    }
    IntStream.range(0, 3)
        .forEach(
            a ->
                tools.add(
                    look(
                            a == 0 ? "-View" : "View",
                            "Section across " + "xyz".charAt(a),
                            a == 1 ? "X" : "",
                            look -> look.sectionAxis = look.sectionAxis == a ? -1 : a,
                            look -> look.sectionAxis == a)
                        .only(3)));
    tools.add(Tool.of("-View", "Switch between model and YAML", "Ctrl+E", StudyEditor::switchPage));
    tools.add(Tool.of("View", "Save a picture…", "Ctrl+P", StudyEditor::savePicture));
    return tools;
  }

  private static List<Tool> running() {
    return List.of(
        Tool.of(
                "Run",
                "Solve",
                "F5",
                editor -> {
                  editor.session().editable();
                  editor.session().documentChanged();
                  editor.session().analysis.refresh(true);
                })
            .icon("2,5 14,5|2,11 14,11"),
        Tool.of(
                "Run",
                "Live",
                "F6",
                editor -> editor.session().analysis.setLive(!editor.session().analysis.isLive()))
            .on(session -> session.analysis.isLive())
            .icon("9,1 3,9 8,9 7,15 13,7 8,7 9,1"),
        Tool.of(
                "Run",
                "Optimise",
                "F7",
                editor -> {
                  Optimisation run = editor.session().optimisation;
                  if (run.isRunning()) {
                    run.pause();
                  } else {
                    run.start();
                  }
                })
            .on(session -> session.optimisation.isRunning())
            .icon("4,2 13,8 4,14 4,2"),
        Tool.of("Run", "Cancel", "F8", editor -> editor.session().optimisation.cancel())
            .icon("3,3 13,3 13,13 3,13 3,3"),
        Tool.of("-File", "Import a part…", "Ctrl+I", StudyEditor::addPart),
        Tool.of("File", "Export the shape…", "Ctrl+Shift+E", editor -> editor.export(false)),
        Tool.of("File", "Export the cages…", "", editor -> editor.export(true)).only(3),
        Tool.of("-Run", "Write the report and results…", "", StudyEditor::writeResults));
  }
}
