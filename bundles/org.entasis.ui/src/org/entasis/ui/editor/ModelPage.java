package org.entasis.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.menus.IMenuService;
import org.entasis.io.Dimension;
import org.entasis.model.edit.form.NumberFormat;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.session.CageEditing;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.TransformMode;
import org.entasis.ui.viewport.Viewport;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * The editor's Model page: the viewport, with tool bars above it and the fields that transform a
 * cage below.
 */
final class ModelPage {
  final Composite control;
  final Viewport viewport;
  private final Session session;
  private final ToolBar cageTools;
  private final Composite transformBar;
  private final Spinner level;
  private final Label motion;
  private final List<Text> amounts = new ArrayList<>();
  private final Scale section;
  private @Nullable IContextActivation keys;

  ModelPage(Composite parent, Session session, IEditorSite site) {
    this.session = session;
    control = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(control);
    Composite top = Widgets.grid(control, 3, false);
    toolBar(top, site, WorkbenchIds.VIEW_TOOLS);
    cageTools = toolBar(top, site, WorkbenchIds.CAGE_TOOLS);
    section = Widgets.wide(new Scale(top, SWT.HORIZONTAL));
    section.setToolTipText("Where the section is");
    section.addListener(
        SWT.Selection,
        event -> {
          session.displayOptions().sectionFraction = section.getSelection() / 100.0;
          session.changed();
        });

    MenuManager popup = new MenuManager();
    Menu[] menu = new Menu[1];
    viewport = new Viewport(control, session, () -> menu[0].setVisible(true));
    Control canvas = viewport.control();
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
    popup.setRemoveAllWhenShown(true);
    popup.addMenuListener(items -> ContextMenu.fill(items, session));
    menu[0] = popup.createContextMenu(canvas);
    site.registerContextMenu(WorkbenchIds.POPUP, popup, site.getSelectionProvider(), false);
    // Otherwise a view that cannot take the focus would stay the active part.
    canvas.addListener(SWT.MouseDown, event -> site.getPage().activate(site.getPart()));
    IContextService contexts = site.getWorkbenchWindow().getService(IContextService.class);
    canvas.addListener(
        SWT.FocusIn,
        event -> keys = keys != null ? keys : contexts.activateContext(WorkbenchIds.IN_VIEW));
    Listener deactivate =
        event -> {
          Optional.ofNullable(keys).ifPresent(contexts::deactivateContext);
          keys = null;
        };
    canvas.addListener(SWT.FocusOut, deactivate);
    canvas.addListener(SWT.Dispose, deactivate);

    transformBar = Widgets.wide(new Composite(control, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(6).margins(6, 3).applyTo(transformBar);
    new Label(transformBar, SWT.NONE).setText("Level");
    level = Widgets.ignoreMouseWheel(new Spinner(transformBar, SWT.BORDER | SWT.READ_ONLY));
    Widgets.onSelection(level, session, () -> session.cage().setLevel(level.getSelection()));
    motion = new Label(transformBar, SWT.RIGHT);
    GridDataFactory.swtDefaults().hint(130, SWT.DEFAULT).applyTo(motion);
    for (String axis : List.of("x", "y", "z")) {
      Text amount = new Text(transformBar, SWT.BORDER);
      amount.setMessage(axis);
      GridDataFactory.swtDefaults().hint(56, SWT.DEFAULT).applyTo(amount);
      amount.addListener(SWT.DefaultSelection, event -> session.runUserAction(this::applyAmounts));
      amounts.add(amount);
    }
    Widgets.onDispose(control, session.addListener(this::refresh));
    refresh();
  }

  private static ToolBar toolBar(Composite parent, IEditorSite site, String id) {
    ToolBarManager tools = new ToolBarManager(SWT.FLAT);
    IMenuService menus = site.getWorkbenchWindow().getService(IMenuService.class);
    ToolBar bar = tools.createControl(parent);
    menus.populateContributionManager(tools, "toolbar:" + id);
    tools.update(true);
    GridDataFactory.swtDefaults().applyTo(bar);
    Widgets.onDispose(bar, () -> menus.releaseContributions(tools));
    return bar;
  }

  void focusAmounts() {
    refresh();
    amounts.stream().filter(Text::isEnabled).findFirst().ifPresent(Text::setFocus);
  }

  private void applyAmounts() {
    TransformMode kind = session.cage().motion;
    NumberFormat format =
        NumberFormat.of(session.units(), kind == TransformMode.MOVE ? Dimension.LENGTH : null);
    double unchanged = kind == TransformMode.SCALE ? 1 : 0;
    double[] values = new double[amounts.size()];
    for (int a = 0; a < values.length; a++) {
      String text = amounts.get(a).isEnabled() ? amounts.get(a).getText() : "";
      values[a] = text.isBlank() ? unchanged : format.parse(text);
    }
    session.cage().transform(values);
    amounts.forEach(amount -> amount.setText(""));
    viewport.control().setFocus();
  }

  private void refresh() {
    CageEditing cage = session.cage();
    boolean hasCage = cage.controlMesh() != null && session.viewContent().isEditable();
    if (hasCage) {
      if (level.getSelection() != cage.level() || level.getMaximum() != cage.finestLevel()) {
        level.setValues(cage.level(), 0, cage.finestLevel(), 0, 1, 1);
      }
      boolean isRotation = cage.motion == TransformMode.ROTATE;
      String unit = session.units().symbol(Dimension.LENGTH);
      String move = unit.isEmpty() ? "Move by" : "Move by (" + unit + ")";
      Widgets.setText(
          motion,
          isRotation ? "Degrees about" : cage.motion == TransformMode.MOVE ? move : "Scale by");
      for (int a = 0; a < 3; a++) {
        amounts.get(a).setEnabled(session.dimension() == 3 || isRotation == (a == 2));
      }
    }
    boolean isCut = session.dimension() == 3 && session.displayOptions().sectionAxis >= 0;
    if (isCut) {
      section.setSelection((int) Math.round(100 * session.displayOptions().sectionFraction));
    }
    if (Widgets.show(cageTools, hasCage)
        | Widgets.show(transformBar, hasCage)
        | Widgets.show(section, isCut)) {
      control.layout(true, true);
    }
  }
}
