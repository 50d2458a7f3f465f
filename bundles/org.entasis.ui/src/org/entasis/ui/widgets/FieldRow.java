package org.entasis.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.entasis.model.edit.form.Field;

/** The widgets of one field, in a grid of two columns. */
final class FieldRow {
  /** In points: a longer label wraps. */
  private static final int LABEL_WIDTH = 112;

  private final List<Control> placed = new ArrayList<>();
  private final List<Control> inputs = new ArrayList<>();
  private Field field;

  /** The widgets' values when they were last in sync with the study. */
  private List<String> committedValues;

  FieldRow(Composite grid, Field field, Consumer<FieldRow> commit) {
    this.field = field;
    committedValues = field.values();
    boolean isVector = field.kind() == Field.Kind.TEXT && field.parts().size() > 1;
    if (!field.label().isEmpty()) {
      Label label = new Label(grid, SWT.WRAP);
      String unit = isVector && !field.unit().isEmpty() ? " (" + field.unit() + ")" : "";
      label.setText(Widgets.escapeMnemonics(field.label() + unit));
      int width =
          isVector
              ? SWT.DEFAULT
              : Math.min(LABEL_WIDTH, label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x);
      GridDataFactory.swtDefaults()
          .span(isVector ? 2 : 1, 1)
          .hint(width, SWT.DEFAULT)
          .applyTo(label);
      placed.add(label);
    }
    Control body =
        switch (field.kind()) {
          case TEXT -> texts(grid);
          case CHOICE ->
              input(Widgets.wide(Widgets.ignoreMouseWheel(new Combo(grid, SWT.READ_ONLY))));
          case SWITCHES -> switches(grid);
          case NOTE -> input(Widgets.wrappedLabel(grid, ""));
          case HEADING -> input(Widgets.heading(grid, "", 0));
        };
    ((GridData) body.getLayoutData()).horizontalSpan = field.label().isEmpty() || isVector ? 2 : 1;
    placed.add(body);
    for (Control input : inputs) {
      (input instanceof Text
              ? IntStream.of(SWT.DefaultSelection, SWT.FocusOut)
              : IntStream.of(SWT.Selection))
          .forEach(type -> input.addListener(type, event -> commit.accept(this)));
    }
    show(field, true);
  }

  private Control input(Control control) {
    inputs.add(control);
    AccessibleListener naming =
        AccessibleListener.getNameAdapter(event -> event.result = accessibleName(control));
    control.getAccessible().addAccessibleListener(naming);
    return control;
  }

  private String accessibleName(Control input) {
    String part = input instanceof Text ? field.parts().get(inputs.indexOf(input)) : "";
    return input instanceof Button button ? button.getText() : (field.label() + " " + part).strip();
  }

  private Control texts(Composite grid) {
    int count = field.parts().size();
    Composite line = Widgets.grid(grid, 2 * count, false);
    ((GridLayout) line.getLayout()).horizontalSpacing = 4;
    for (String part : field.parts()) {
      if (count > 1) {
        new Label(line, SWT.NONE).setText(part);
      }
      Text text = Widgets.wide(new Text(line, SWT.BORDER));
      input(text);
      text.addListener(SWT.FocusIn, event -> selectOnFocus(text));
    }
    if (count == 1 && !field.unit().isEmpty()) {
      new Label(line, SWT.NONE).setText(field.unit());
    }
    return line;
  }

  /**
   * Selects the whole number, so that typing replaces it. After Tab that must be done at once,
   * since keys that are waiting come before any posted task. A click then moves the caret, so it is
   * done again.
   */
  private void selectOnFocus(Text text) {
    selectIfUnedited(text);
    text.getDisplay()
        .asyncExec(
            () -> {
              if (!text.isDisposed() && text.isFocusControl()) {
                selectIfUnedited(text);
              }
            });
  }

  private void selectIfUnedited(Text text) {
    if (text.getText().equals(committedValues.get(inputs.indexOf(text)))) {
      text.selectAll();
    }
  }

  private Control switches(Composite grid) {
    Composite line = Widgets.wide(new Composite(grid, SWT.NONE));
    RowLayoutFactory.fillDefaults().spacing(4).applyTo(line);
    field.parts().forEach(part -> ((Button) input(new Button(line, SWT.CHECK))).setText(part));
    return line;
  }

  Field field() {
    return field;
  }

  Control last() {
    return placed.get(placed.size() - 1);
  }

  boolean canShow(Field other) {
    return field.kind() == other.kind()
        && field.label().equals(other.label())
        && field.unit().equals(other.unit())
        && (field.kind() == Field.Kind.CHOICE || field.parts().equals(other.parts()));
  }

  /**
   * Updates the widgets. Uncommitted text is kept, unless the form is now of another object.
   * Returns whether the row's height may have changed.
   */
  boolean show(Field next, boolean isOther) {
    boolean changes = false;
    for (int i = 0; i < inputs.size(); i++) {
      Control input = inputs.get(i);
      if (input instanceof Text text) {
        String value = next.values().get(i);
        if (!text.getText().equals(value)
            && (isOther
                || text.getText().equals(committedValues.get(i))
                || !value.equals(field.values().get(i)) && !text.isFocusControl())) {
          text.setText(value);
          // Tab has selected the old text, and what is typed next must replace this one too.
          if (text.isFocusControl()) {
            text.selectAll();
          }
        }
        text.setMessage(next.hint());
      } else if (input instanceof Combo combo) {
        Widgets.setChoices(combo, next.parts(), next.parts().indexOf(next.values().get(0)));
      } else if (input instanceof Button button) {
        button.setSelection(next.values().contains(next.parts().get(i)));
      } else {
        changes = Widgets.setText((Label) input, next.values().get(0));
      }
    }
    field = next;
    committedValues = next.values();
    return changes;
  }

  List<String> entered() {
    return switch (field.kind()) {
      case TEXT -> inputs.stream().map(input -> ((Text) input).getText()).toList();
      case CHOICE -> List.of(((Combo) inputs.get(0)).getText());
      case SWITCHES ->
          inputs.stream()
              .map(Button.class::cast)
              .filter(Button::getSelection)
              .map(Button::getText)
              .toList();
      default -> committedValues;
    };
  }

  boolean isEdited() {
    return !entered().equals(committedValues);
  }

  void accept() {
    committedValues = entered();
  }

  /** After a refused edit, a choice is reset. Text stays, so that the user can correct it. */
  void reject() {
    if (field.kind() != Field.Kind.TEXT) {
      show(field, true);
    }
  }

  /** Focuses the first non-zero number with a unit. Returns whether there is one. */
  boolean focusValue() {
    for (Control input : inputs) {
      if (input instanceof Text text
          && !field.unit().isEmpty()
          && text.getText().matches(".*[1-9].*")) {
        text.setFocus();
        text.selectAll();
        return true;
      }
    }
    return false;
  }

  void dispose() {
    placed.forEach(Control::dispose);
  }
}
