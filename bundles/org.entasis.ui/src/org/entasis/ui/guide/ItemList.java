package org.entasis.ui.guide;

import java.util.List;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.emf.edit.provider.IItemLabelProvider;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Widget;
import org.entasis.model.edit.form.Field;
import org.entasis.model.study.Load;
import org.entasis.ui.session.EditActions;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Icons;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** Some objects of the study as a list, with the form of the selected one below it. */
final class ItemList {
  private static final int MAX_VISIBLE_ROWS = 4;

  private final Session session;
  private final Composite control;
  private final Table table;
  private final FormPanel form;
  private final Composite actions;
  private final Button reassign;
  private List<? extends EObject> items = List.of();

  ItemList(Composite parent, Session session) {
    this.session = session;
    control = Widgets.column(parent);
    table = Widgets.wide(new Table(control, SWT.BORDER | SWT.FULL_SELECTION));
    form = new FormPanel(control, session);
    actions = Widgets.grid(control, 2, true);
    EditActions edits = new EditActions(session);
    Runnable deleteSelected =
        () -> session.runUserAction(() -> edits.delete(session.selection().object()));
    Widgets.button(actions, "Delete", "delete", deleteSelected);
    reassign = Widgets.command(actions, "Move to selection", "", "edit.reassign");
    reassign.setToolTipText("Put it on the faces that are selected in the view");
    table.addListener(SWT.Selection, event -> session.runUserAction(() -> select(event.item)));
    table.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.DEL && table.getSelectionIndex() >= 0) {
            session.runUserAction(() -> edits.delete(items.get(table.getSelectionIndex())));
          }
        });
  }

  private void select(@Nullable Widget item) {
    session.select(item instanceof TableItem row ? items.get(table.indexOf(row)) : null);
  }

  /** Returns whether the page needs laying out again. */
  boolean show(List<? extends EObject> shown, Function<EObject, List<Field>> fields) {
    EObject picked = session.selection().object();
    EObject selected = picked != null && shown.contains(picked) ? picked : null;
    boolean isNew =
        shown.size() == items.size() + 1 && selected instanceof Load && !items.contains(selected);
    boolean changes = shown.size() != table.getItemCount();
    items = List.copyOf(shown);
    if (changes) {
      table.setItemCount(items.size());
    }
    IItemLabelProvider labels = new AdapterFactoryItemDelegator(session.document().itemProviders());
    for (int i = 0; i < items.size(); i++) {
      table.getItem(i).setText(labels.getText(items.get(i)));
      table.getItem(i).setImage(Icons.of((String) labels.getImage(items.get(i))));
    }
    if (changes) {
      ((GridData) table.getLayoutData()).heightHint =
          Math.min(MAX_VISIBLE_ROWS, items.size()) * table.getItemHeight();
    }
    if (table.getSelectionIndex() != (selected == null ? -1 : items.indexOf(selected))) {
      table.setSelection(selected == null ? -1 : items.indexOf(selected));
    }
    reassign.setVisible(EditActions.regionOf(selected) != null && session.selection().hasRegion());
    changes |=
        form.show(selected, selected == null ? List.of() : fields.apply(selected))
            | Widgets.show(actions, selected != null)
            | Widgets.show(control, !items.isEmpty());
    if (isNew) {
      // After the page has been laid out.
      session.post(() -> session.post(form::focusValue));
    }
    return changes;
  }
}
