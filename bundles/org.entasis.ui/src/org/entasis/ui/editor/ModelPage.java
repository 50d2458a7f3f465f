package org.entasis.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.Spelling;
import org.entasis.ui.session.Modelling;
import org.entasis.ui.session.Selection;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Viewport;
import org.entasis.workflow.interactive.Preview;

/** The viewport, with the tool bar above it and the typed controls below. */
final class ModelPage {
  final Composite control;
  final Viewport viewport;

  private final StudyEditor editor;
  private final Session session;
  private final ToolBar bar;
  private final Spinner level;
  private final Label motion;
  private final List<Text> amounts = new ArrayList<>();
  private final Scale section;
  private int dimension;

  ModelPage(Composite parent, StudyEditor editor) {
    this.editor = editor;
    session = editor.session();
    control = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(control);
    bar = new ToolBar(control, SWT.FLAT | SWT.RIGHT);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
    viewport = new Viewport(control, session);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(viewport.control());
    Composite strip = new Composite(control, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(strip);
    GridLayoutFactory.fillDefaults().numColumns(7).margins(6, 3).applyTo(strip);
    new Label(strip, SWT.NONE).setText("Level");
    level = new Spinner(strip, SWT.BORDER | SWT.READ_ONLY);
    level.addListener(
        SWT.Selection,
        event -> session.attempt(() -> new Modelling(session).setLevel(level.getSelection())));
    motion = new Label(strip, SWT.RIGHT);
    GridDataFactory.swtDefaults().hint(100, SWT.DEFAULT).applyTo(motion);
    for (String axis : List.of("x", "y", "z")) {
      Text amount = new Text(strip, SWT.BORDER);
      amount.setMessage(axis);
      GridDataFactory.swtDefaults().hint(56, SWT.DEFAULT).applyTo(amount);
      amount.addListener(SWT.DefaultSelection, event -> session.attempt(this::applyAmounts));
      amounts.add(amount);
    }
    section = new Scale(strip, SWT.HORIZONTAL);
    section.setToolTipText("Where the section is");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(section);
    section.addListener(
        SWT.Selection,
        event -> {
          session.look.sectionPlace = section.getSelection() / 100.0;
          session.changed();
        });
    session.listen(control, this::refresh);
    refresh();
  }

  void focusAmounts() {
    amounts.stream().filter(Text::isEnabled).findFirst().ifPresent(Text::setFocus);
  }

  private void applyAmounts() {
    double[] values = amounts.stream().mapToDouble(this::number).toArray();
    new Modelling(session).transform(values);
    amounts.forEach(amount -> amount.setText(""));
    viewport.control().setFocus();
  }

  private double number(Text field) {
    String typed = field.isEnabled() ? field.getText().strip().replace(',', '.') : "";
    if (!typed.matches("([-+]?(\\d{1,15}\\.?\\d*|\\.\\d+)([eE]-?\\d)?)?")) {
      throw new RefusedEdit(Spelling.quote(typed) + " is not a number. Type one, such as 2.5.");
    }
    return typed.isEmpty()
        ? session.selection.motion == Selection.Motion.SCALE ? 1 : 0
        : Double.parseDouble(typed);
  }

  private void refresh() {
    if (dimension != session.dimension()) {
      dimension = session.dimension();
      fillBar();
    }
    for (ToolItem item : bar.getItems()) {
      if (item.getData() instanceof Tool tool && tool.isOn() != null) {
        item.setSelection(tool.isOn().test(session));
        if (tool.key().equals("F7") && item.getSelection() == item.getText().equals(tool.label())) {
          item.setText(item.getSelection() ? "Pause" : tool.label());
        }
      }
    }
    Preview preview = session.shown();
    int finest = preview == null ? 0 : Math.max(0, preview.finestLevel(session.selection.boundary));
    if (level.getSelection() != session.selection.level || level.getMaximum() != finest) {
      level.setValues(session.selection.level, 0, finest, 0, 1, 1);
    }
    boolean turns = session.selection.motion == Selection.Motion.ROTATE;
    motion.setText(
        turns
            ? "Degrees about"
            : session.selection.motion == Selection.Motion.MOVE ? "Move by" : "Scale by");
    IntStream.range(0, 3)
        .forEach(a -> amounts.get(a).setEnabled(dimension == 3 || turns == (a == 2)));
    section.setVisible(dimension == 3 && session.look.sectionAxis >= 0);
    section.setSelection((int) Math.round(100 * session.look.sectionPlace));
  }

  private void fillBar() {
    Arrays.stream(bar.getItems()).forEach(ToolItem::dispose);
    String group = "";
    for (Tool tool :
        Tools.ALL.stream()
            .filter(each -> !each.icon().isEmpty() && each.isOffered().test(session))
            .toList()) {
      String menu = tool.menu().replace("-", "");
      if (!group.isEmpty() && !menu.equals(group)) {
        new ToolItem(bar, SWT.SEPARATOR);
      }
      group = menu;
      ToolItem item = new ToolItem(bar, tool.isOn() != null ? SWT.CHECK : SWT.PUSH);
      Image icon = Icons.of(bar.getDisplay(), tool.icon(), 16);
      item.setImage(icon);
      item.addDisposeListener(event -> icon.dispose());
      item.setText(menu.equals("Run") && !tool.label().equals("Cancel") ? tool.label() : "");
      item.setToolTipText(tool.label() + " (" + tool.key() + ")");
      item.setData(tool);
      item.addListener(
          SWT.Selection,
          event -> {
            viewport.control().setFocus();
            tool.run(editor);
          });
    }
    control.layout();
  }
}
