package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.entasis.model.edit.Entry;
import org.entasis.model.study.Study;
import org.entasis.ui.session.Modelling;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/** The parts of the study. */
public final class OutlineView extends StudyView {
  private @Nullable Tree tree;
  private List<Entry> shown = List.of();
  private final Map<String, TreeItem> items = new HashMap<>();

  @Override
  void create(Composite area) {
    tree = new Tree(area, SWT.SINGLE);
    tree.addListener(
        SWT.Selection,
        event -> {
          if (event.item != null && event.item.getData() instanceof String path) {
            withSession(
                session -> {
                  session.selection.clear();
                  session.select(path);
                });
          }
        });
    tree.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.DEL) {
            withSession(session -> session.attempt(new Modelling(session)::delete));
          }
        });
  }

  @Override
  void refresh(@Nullable Session session) {
    Tree control = requireNonNull(tree);
    Study study = session == null ? null : session.document.study();
    List<Entry> entries = study == null ? List.of() : Entry.of(study);
    if (!entries.equals(shown)) {
      shown = entries;
      control.removeAll();
      items.clear();
      Map<String, TreeItem> groups = new HashMap<>();
      for (Entry entry : entries) {
        TreeItem item =
            entry.group().isEmpty()
                ? new TreeItem(control, SWT.NONE)
                : new TreeItem(
                    groups.computeIfAbsent(entry.group(), name -> new TreeItem(control, SWT.NONE)),
                    SWT.NONE);
        item.setText(entry.label());
        item.setData(entry.path());
        items.put(entry.path(), item);
      }
      groups.forEach(
          (name, group) -> {
            group.setText(name);
            group.setExpanded(true);
          });
    }
    TreeItem selected = session == null ? null : items.get(session.selection.path);
    if (selected != null && !List.of(control.getSelection()).contains(selected)) {
      control.setSelection(selected);
    }
  }
}
