package org.entasis.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.ui.session.Problem;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Icons;
import org.entasis.workflow.interactive.Summary;

/**
 * What stops the study from being solved, and warnings. A double click goes to the line, or flies
 * to the place.
 */
public final class ProblemsView extends StudyView {
  @Override
  protected Runnable create(Composite area, Session session) {
    Table table = new Table(area, SWT.FULL_SELECTION);
    table.addListener(
        SWT.DefaultSelection,
        event -> {
          if (event.item != null && event.item.getData() instanceof Place place) {
            Optional.ofNullable(editor()).ifPresent(editor -> editor.show(place));
          } else if (event.item != null && event.item.getData() instanceof double[] point) {
            session.flyTo(point);
          }
        });
    List<Object> shown = new ArrayList<>();
    return () -> {
      List<Object> now = List.of(session.problems(), session.analysis().warnings());
      if (!now.equals(shown)) {
        shown.clear();
        shown.addAll(now);
        table.removeAll();
        for (Fault fault : session.problems().stream().map(Problem::fault).toList()) {
          boolean isHere = fault.place().file().equals(session.document().file().toString());
          String text =
              isHere ? "Line " + fault.place().line() + ": " + fault.sentence() : fault.line();
          add(table, text, "error").setData(isHere ? fault.place() : null);
        }
        for (String warning : session.analysis().warnings()) {
          add(table, warning, "warning").setData(Summary.pointIn(warning));
        }
      }
    };
  }

  private static TableItem add(Table table, String text, String icon) {
    TableItem item = new TableItem(table, SWT.NONE);
    item.setText(text);
    item.setImage(Icons.of(icon));
    return item;
  }
}
