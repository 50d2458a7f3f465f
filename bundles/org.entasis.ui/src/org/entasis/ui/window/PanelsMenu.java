package org.entasis.ui.window;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.views.IViewDescriptor;
import org.entasis.ui.widgets.Commands;

/**
 * Our views and those of plug-ins, as items of a menu. The platform's own are an IDE's, and are
 * left out.
 */
public final class PanelsMenu extends CompoundContributionItem {
  @Override
  protected IContributionItem[] getContributionItems() {
    return Arrays.stream(PlatformUI.getWorkbench().getViewRegistry().getViews())
        .filter(view -> !view.getId().startsWith("org.eclipse."))
        .sorted(Comparator.comparing(IViewDescriptor::getLabel))
        .map(PanelsMenu::item)
        .toArray(IContributionItem[]::new);
  }

  private static IContributionItem item(IViewDescriptor view) {
    Map<String, String> which =
        Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, view.getId());
    String command = IWorkbenchCommandConstants.VIEWS_SHOW_VIEW;
    return Commands.item(command, which, view.getLabel(), view.getImageDescriptor());
  }
}
