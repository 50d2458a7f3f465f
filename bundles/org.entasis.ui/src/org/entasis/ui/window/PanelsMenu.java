package org.entasis.ui.window;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.eclipse.ui.views.IViewDescriptor;

/**
 * Our views and those of plug-ins, as items of a menu. The platform's own are an IDE's, and are
 * left out.
 */
public final class PanelsMenu extends CompoundContributionItem {
  @Override
  protected IContributionItem[] getContributionItems() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    return Arrays.stream(workbench.getViewRegistry().getViews())
        .filter(view -> !view.getId().startsWith("org.eclipse."))
        .sorted(Comparator.comparing(IViewDescriptor::getLabel))
        .map(
            view -> {
              CommandContributionItemParameter item =
                  new CommandContributionItemParameter(
                      workbench.getWorkbenchWindows()[0],
                      null,
                      IWorkbenchCommandConstants.VIEWS_SHOW_VIEW,
                      CommandContributionItem.STYLE_PUSH);
              item.parameters =
                  Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, view.getId());
              item.label = view.getLabel();
              item.icon = view.getImageDescriptor();
              return new CommandContributionItem(item);
            })
        .toArray(IContributionItem[]::new);
  }
}
