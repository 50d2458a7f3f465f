package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/** What stops the study from being solved, and warnings. A double click goes to the place. */
public final class ProblemsView extends StudyView {
  private @Nullable Table table;
  private List<Object> shown = List.of();

  @Override
  void create(Composite area) {
    table = new Table(area, SWT.FULL_SELECTION);
    table.addListener(
        SWT.DefaultSelection,
        event -> {
          if (event.item != null && event.item.getData() instanceof Place place) {
            Optional.ofNullable(editor()).ifPresent(editor -> editor.show(place));
          }
        });
  }

  @Override
  void refresh(@Nullable Session session) {
    List<Object> now =
        session == null ? List.of() : List.of(session.faults(), session.analysis.warnings());
    if (now.equals(shown)) {
      return;
    }
    shown = now;
    requireNonNull(table).removeAll();
    if (session == null) {
      return;
    }
    for (Fault fault : session.faults()) {
      boolean isHere = fault.place().file().equals(session.document.file().toString());
      add(
              isHere
                  ? "Line " + fault.place().line() + ": " + Session.sentence(fault)
                  : fault.place().say(fault.message()),
              ISharedImages.IMG_OBJS_ERROR_TSK)
          .setData(isHere ? fault.place() : null);
    }
    Study study = session.document.study();
    session
        .analysis
        .warnings()
        .forEach(
            warning ->
                add(warning, ISharedImages.IMG_OBJS_WARN_TSK)
                    .setData(study == null ? null : StudyResource.placeOf(study, "grid", -1)));
  }

  private TableItem add(String text, String icon) {
    TableItem item = new TableItem(table, SWT.NONE);
    item.setText(text);
    item.setImage(PlatformUI.getWorkbench().getSharedImages().getImage(icon));
    return item;
  }
}
