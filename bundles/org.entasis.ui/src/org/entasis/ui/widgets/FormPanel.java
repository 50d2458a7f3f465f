package org.entasis.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.io.BadInput;
import org.entasis.model.edit.form.Field;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * Shows a form's fields. What is typed becomes a command on Enter, when the focus leaves, and
 * before any other command runs.
 */
public final class FormPanel {
  private final Session session;
  private final Composite control;
  private final Label errorLabel;
  private final List<FieldRow> rows = new ArrayList<>();
  private @Nullable Object owner;

  public FormPanel(Composite parent, Session session) {
    this.session = session;
    control = Widgets.grid(parent, 2, false);
    errorLabel = Widgets.wrappedLabel(control, "", Widgets.ERROR_COLOUR);
    ((GridData) errorLabel.getLayoutData()).horizontalSpan = 2;
    Widgets.setText(errorLabel, "");
    Widgets.onDispose(control, session.addPendingEditor(this::commitAll));
  }

  private boolean commitAll() {
    return List.copyOf(rows).stream().allMatch(this::commit);
  }

  /**
   * Rows that stay the same keep their widgets. Returns whether the column needs laying out again.
   */
  public boolean show(@Nullable Object shown, List<Field> fields) {
    boolean isOther = shown != owner;
    if (isOther && (!(owner instanceof EObject object) || object.eResource() != null)) {
      commitAll();
    }
    owner = shown;
    boolean changes = isOther && Widgets.setText(errorLabel, "");
    int kept = 0;
    while (kept < Math.min(rows.size(), fields.size())
        && rows.get(kept).canShow(fields.get(kept))) {
      changes |= rows.get(kept).show(fields.get(kept), isOther);
      kept++;
    }
    changes |= kept < rows.size() || kept < fields.size();
    while (rows.size() > kept) {
      rows.remove(rows.size() - 1).dispose();
    }
    fields
        .subList(kept, fields.size())
        .forEach(field -> rows.add(new FieldRow(control, field, this::commit)));
    if (rows.stream().noneMatch(FieldRow::isEdited)) {
      changes |= Widgets.setText(errorLabel, "");
    }
    return Widgets.show(control, !fields.isEmpty()) | changes;
  }

  /** Returns false if the study refused the row's value. */
  private boolean commit(FieldRow row) {
    if (!rows.contains(row) || !row.isEdited()) {
      return true;
    }
    Field field = row.field();
    try {
      String name = field.label().isEmpty() ? "a setting" : field.label().toLowerCase(Locale.ROOT);
      session.edit("change " + name, () -> field.setter().accept(row.entered()));
      row.accept();
      session.showMessage("");
      return true;
    } catch (BadInput e) {
      row.reject();
      errorLabel.moveBelow(row.last());
      Widgets.setText(errorLabel, e.faults().get(0).sentence());
      Widgets.relayout(control);
      return false;
    }
  }

  /** Gives the keyboard to the first number that is not 0, so that typing replaces it. */
  public void focusValue() {
    if (!control.isDisposed()) {
      rows.stream().filter(FieldRow::focusValue).findFirst();
    }
  }
}
