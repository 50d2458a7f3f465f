package org.example.flatten;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.entasis.model.edit.EditableStudy;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.value.Point;
import org.jspecify.annotations.Nullable;

/** Moves the selected control vertices to their mean height, as one command that can be undone. */
public final class FlattenHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    IEditorPart editor = HandlerUtil.getActiveEditor(event);
    EditableStudy study = editor == null ? null : editor.getAdapter(EditableStudy.class);
    List<ControlVertex> vertices =
        Arrays.stream(HandlerUtil.getCurrentStructuredSelection(event).toArray())
            .filter(ControlVertex.class::isInstance)
            .map(ControlVertex.class::cast)
            .toList();
    if (study == null || vertices.isEmpty()) {
      MessageDialog.openInformation(
          HandlerUtil.getActiveShell(event),
          "Flatten",
          "First select some vertices of a cage, at level 0.");
      return null;
    }
    int up = vertices.get(0).getPosition().size() - 1;
    double height =
        vertices.stream()
            .mapToDouble(vertex -> vertex.getPosition().get(up))
            .average()
            .orElseThrow();
    study.edit(
        "flatten",
        () -> {
          for (ControlVertex vertex : vertices) {
            double[] position = vertex.getPosition().toArray();
            position[up] = height;
            vertex.setPosition(Point.of(position));
          }
        });
    return null;
  }
}
