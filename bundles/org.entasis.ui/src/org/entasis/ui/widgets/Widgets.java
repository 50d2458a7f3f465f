package org.entasis.ui.widgets;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Widget;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Pen;
import org.jspecify.annotations.Nullable;

/** Factories and helpers for the SWT controls of the guide, the views and the pages. */
public final class Widgets {
  public static final int ERROR_COLOUR = 0xB3261E;
  public static final int WARNING_COLOUR = 0x9A6200;
  public static final int SUCCESS_COLOUR = 0x1E7B45;

  /** In points: what one notch of the wheel scrolls. */
  private static final int SCROLL_STEP = 14;

  private static final int SPACING = 7;

  private Widgets() {}

  public static void onDispose(Widget owner, Runnable ending) {
    owner.addDisposeListener(event -> ending.run());
  }

  /** Runs a user's action when a control is operated. */
  public static void onSelection(Widget control, Session session, Runnable action) {
    control.addListener(SWT.Selection, event -> session.runUserAction(action));
  }

  /** Escapes ampersands, which SWT would take as mnemonics. */
  public static String escapeMnemonics(String text) {
    return text.replace("&", "&&");
  }

  public static Composite column(Composite parent) {
    Composite column = wide(new Composite(parent, SWT.NONE));
    column.setLayout(new ColumnLayout(0, SPACING));
    return column;
  }

  public static Composite grid(Composite parent, int columns, boolean isEven) {
    Composite grid = wide(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .equalWidth(isEven)
        .spacing(columns > 1 && !isEven ? 8 : 4, 5)
        .applyTo(grid);

    return grid;
  }

  /** Makes a control fill the available width, without widening its parent. */
  public static <T extends Control> T wide(T control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(20, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  /** Keeps a control at its own size, in the top left corner of its cell. */
  public static void alignTop(Control control) {
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(control);
  }

  /** A column with a vertical scroll bar. Call {@link #relayout} after it changes. */
  public static Composite scrolled(Composite parent, int margin) {
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);

    scroller.getVerticalBar().setIncrement(SCROLL_STEP);
    Composite column = new Composite(scroller, SWT.NONE);
    column.setLayout(new ColumnLayout(margin, SPACING));
    scroller.setContent(column);
    scroller.addListener(SWT.Resize, event -> relayout(column));
    return column;
  }

  /** Lays out the scrolling column that a control is in. */
  public static void relayout(Control within) {
    ScrolledComposite scroller = scrollerOf(within);
    if (scroller != null && scroller.getContent() instanceof Composite column) {
      scroller.setMinHeight(column.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
      arrange(column);
    }
  }

  /** Lays out the visible composites from the sizes just computed. */
  private static void arrange(Composite composite) {
    composite.layout(false);
    ColumnLayout.shownIn(composite).stream()
        .filter(child -> child.getClass() == Composite.class)
        .map(Composite.class::cast)
        .forEach(Widgets::arrange);
  }

  private static @Nullable ScrolledComposite scrollerOf(Control control) {
    Composite parent = control.getParent();
    return parent == null || parent instanceof ScrolledComposite
        ? (ScrolledComposite) parent
        : scrollerOf(parent);
  }

  /** Makes the wheel scroll the column, instead of changing the control's value. */
  public static <T extends Control> T ignoreMouseWheel(T control) {
    control.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          event.doit = false;
          ScrolledComposite scroller = scrollerOf(control);
          if (scroller != null) {
            scroller.setOrigin(0, scroller.getOrigin().y - SCROLL_STEP * event.count);
          }
        });
    return control;
  }

  public static Label wrappedLabel(Composite parent, String text) {
    Label label = wide(new Label(parent, SWT.WRAP));
    label.setText(escapeMnemonics(text));
    return label;
  }

  public static Label wrappedLabel(Composite parent, String text, int colour) {
    Label label = wrappedLabel(parent, text);
    label.setForeground(Pen.colour(colour));
    return label;
  }

  public static Label heading(Composite parent, String text, int larger) {
    return bold(wrappedLabel(parent, text), larger);
  }

  public static <T extends Control> T bold(T control, int larger) {
    Font font =
        FontDescriptor.createFrom(JFaceResources.getDefaultFont())
            .increaseHeight(larger)
            .setStyle(SWT.BOLD)
            .createFont(control.getDisplay());
    control.setFont(font);
    onDispose(control, font::dispose);
    return control;
  }

  /** The markup for a Link. It has no escape for "<", so that is replaced. */
  public static String linkMarkup(String text) {
    return "<a>" + escapeMnemonics(text).replace("<", "‹") + "</a>";
  }

  public static Link link(Composite parent, String text, Runnable action) {
    Link link = wide(new Link(parent, SWT.NONE));
    link.setText(linkMarkup(text));
    link.addListener(SWT.Selection, event -> event.display.asyncExec(action));
    return link;
  }

  /** The icon may be empty. */
  public static Button button(Composite parent, String text, String icon, Runnable action) {
    Button button = wide(new Button(parent, SWT.PUSH));
    button.setText(text);
    if (!icon.isEmpty()) {
      button.setImage(Icons.of(icon));
    }
    // The action may rebuild the page, and with it this button.
    button.addListener(SWT.Selection, event -> event.display.asyncExec(action));
    return button;
  }

  public static Button command(Composite parent, String text, String icon, String command) {
    return button(parent, text, icon, () -> Commands.run(command));
  }

  /** A command's button that stands out as the page's main action. */
  public static void mainCommand(Composite parent, String text, String icon, String command) {
    ((GridData) bold(command(parent, text, icon, command), 1).getLayoutData()).heightHint = 42;
  }

  /** Shows or hides a control. Returns whether the column needs laying out again. */
  public static boolean show(Control control, boolean isShown) {
    GridData data = (GridData) control.getLayoutData();
    boolean changes = data.exclude == isShown;
    data.exclude = !isShown;
    control.setVisible(isShown);
    return changes;
  }

  /** Hides the label if the text is empty. Returns whether the column needs laying out again. */
  public static boolean setText(Label label, String text) {
    boolean changes = !label.getText().equals(escapeMnemonics(text));
    if (changes) {
      label.setText(escapeMnemonics(text));
    }
    return show(label, !text.isEmpty()) | changes;
  }

  public static void setChoices(Combo combo, List<String> choices, int chosen) {
    if (!Arrays.asList(combo.getItems()).equals(choices)) {
      combo.setItems(choices.toArray(String[]::new));
    }
    if (combo.getSelectionIndex() != chosen) {
      combo.select(chosen);
    }
  }
}
