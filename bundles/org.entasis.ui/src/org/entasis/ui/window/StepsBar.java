package org.entasis.ui.window;

import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.eclipse.ui.menus.WorkbenchWindowControlContribution;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Icons;

/**
 * The workflow's steps as buttons. Eclipse's own tool bars wrap, and hide their last buttons when
 * they are measured a few pixels too short.
 */
public final class StepsBar extends WorkbenchWindowControlContribution {
  @Override
  protected Control createControl(Composite parent) {
    // The platform asks once before it has set the window, and then again.
    if (getWorkbenchWindow() == null) {
      return new Composite(parent, SWT.NONE);
    }
    ToolBarManager bar = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
    for (FlowStep step : FlowStep.values()) {
      String id = Commands.id("step." + step.key());
      CommandContributionItemParameter button =
          new CommandContributionItemParameter(
              getWorkbenchWindow(), null, id, CommandContributionItem.STYLE_CHECK);
      button.icon = Icons.descriptor(step.key());
      button.mode = CommandContributionItem.MODE_FORCE_TEXT;
      bar.add(new CommandContributionItem(button));
      bar.add(new Separator());
    }
    Control control = bar.createControl(parent);
    control.addDisposeListener(event -> bar.dispose());
    return control;
  }
}
