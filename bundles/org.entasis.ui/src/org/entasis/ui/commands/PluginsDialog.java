package org.entasis.ui.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.entasis.io.BadInput;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.plugins.PluginFolders;

/** Lists the plug-ins and why any is not used, and installs one from a file. */
final class PluginsDialog extends Dialog {
  private static final int INSTALL = IDialogConstants.CLIENT_ID;

  private final Workflow workflow;
  private Runnable refresh = () -> {};

  PluginsDialog(Shell parent, Workflow workflow) {
    super(parent);
    this.workflow = workflow;
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    parent.getShell().setText("Plug-ins");
    Composite area = (Composite) super.createDialogArea(parent);
    Table table = new Table(area, SWT.BORDER);
    table.setHeaderVisible(true);
    GridDataFactory.fillDefaults().grab(true, true).hint(860, 380).applyTo(table);
    Stream.of("Kind", "Id", "Name", "Version", "Origin")
        .forEach(heading -> new TableColumn(table, SWT.NONE).setText(heading));
    Label problems = new Label(area, SWT.WRAP);
    GridDataFactory.fillDefaults().hint(860, SWT.DEFAULT).applyTo(problems);
    refresh = () -> fill(table, problems);
    refresh.run();
    return area;
  }

  private void fill(Table table, Label problems) {
    table.removeAll();
    List<Workflow.Contribution> all = new ArrayList<>(workflow.contributions());
    all.sort(Comparator.comparing(each -> each.origin().equals("built in")));
    for (Workflow.Contribution each : all) {
      String kind = each.point().substring(each.point().lastIndexOf('.') + 1);
      String[] cells = {kind, each.id(), each.name(), each.version(), each.origin()};
      new TableItem(table, SWT.NONE).setText(cells);
    }
    Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
    StringBuilder text =
        new StringBuilder("Your plug-ins are kept in " + PluginFolders.own() + ".");
    workflow.pluginProblems(true).forEach(problem -> text.append("\nProblem: ").append(problem));
    problems.setText(Widgets.escapeMnemonics(text.toString()));
    table.getParent().layout();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, INSTALL, "&Install from a file…", false);
    createButton(parent, IDialogConstants.OK_ID, "Close", true);
  }

  @Override
  protected void buttonPressed(int button) {
    if (button != INSTALL) {
      super.buttonPressed(button);
      return;
    }
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setText("Install a plug-in that you trust");
    dialog.setFilterExtensions(new String[] {"*.jar"});
    try {
      Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(workflow::install);
    } catch (BadInput e) {
      MessageDialog.openError(getShell(), "Not installed", e.faults().get(0).sentence());
    }
    refresh.run();
  }
}
