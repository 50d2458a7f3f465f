package org.entasis.ui.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.edit.form.Field;
import org.entasis.model.study.Boundary;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.Preview;

/** The guide's page for the part: its size, units and boundaries, and buttons to add shapes. */
final class PartPage extends Page {
  private final Composite kernel;
  private final FormPanel facts;
  private final Label notes;
  private final Label advice;
  private final Composite plane;
  private final Composite solid;
  private final ItemList list;

  PartPage(Composite control, Session session) {
    super(control, session);
    kernel = Widgets.grid(control, 2, true);
    Widgets.button(kernel, "Get gmsh", "", () -> Program.launch("https://gmsh.info/#Download"));
    Widgets.command(kernel, "Choose it…", "open", "file.kernel");
    facts = new FormPanel(control, session);
    notes = Widgets.wrappedLabel(control, "", Widgets.WARNING_COLOUR);
    advice = Widgets.wrappedLabel(control, "");
    plane =
        buttons(
            "From a file…|import|add.part",
            "Rectangle|block|add.block",
            "Circle|round|add.round",
            "Curve|curve|add.curve");
    solid =
        buttons(
            "From a file…|import|add.part",
            "Box|block|add.block",
            "Sphere|round|add.round",
            "Cylinder|cylinder|add.cylinder");
    list = new ItemList(control, session);
  }

  @Override
  boolean refresh() {
    Preview preview = session.preview();
    BodyPreview body = preview == null || preview.body().design() == null ? null : preview.body();
    Units units = session.units();
    List<Field> fields = new ArrayList<>(session.forms().unitsAndAnalysisType());
    String said = "";
    if (body != null) {
      Box bounds = body.displaySurface().bounds();
      String size =
          IntStream.range(0, bounds.dimension())
              .mapToObj(a -> Vectors.describe(bounds.extent(a), 4))
              .collect(Collectors.joining(" × "));
      fields.add(Field.note("Size", size + units.after(Dimension.LENGTH)));
      fields.add(
          Field.note("Volume", Vectors.describe(body.volume(), 4) + units.after(Dimension.VOLUME)));
      said = String.join(" ", body.notes());
      if (body.hasUnitlessFile() && session.study().isSetUnits()) {
        said += " The file does not state its unit. If the size is wrong, choose other units.";
      }
    }
    String howToEdit =
        "Drag the cage's dots to change the shape, or first draw a box around several.";
    if (session.study().getBoundaries().stream().anyMatch(Boundary::isFree)) {
      howToEdit += " The list has the part, and the forms and holes that trim it.";
    }
    boolean needsKernel =
        session.problems().stream()
            .anyMatch(problem -> problem.fault().message().contains("needs the CAD kernel"));
    return facts.show(session.study(), fields)
        | Widgets.setText(notes, said.strip())
        | Widgets.setText(advice, session.cage().controlMesh() == null ? "" : howToEdit)
        | Widgets.show(kernel, needsKernel)
        | Widgets.show(plane, session.dimension() == 2)
        | Widgets.show(solid, session.dimension() == 3)
        | list.show(
            session.study().getBoundaries(),
            boundary -> session.forms().basicFields((Boundary) boundary));
  }
}
