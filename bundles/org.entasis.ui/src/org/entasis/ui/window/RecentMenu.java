package org.entasis.ui.window;

import java.util.Map;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Widgets;

/** The recent studies, as items of a menu. */
public final class RecentMenu extends CompoundContributionItem {
  @Override
  protected IContributionItem[] getContributionItems() {
    return new RecentFiles(Platform.getLocation().toPath())
        .list().stream()
            .map(
                file ->
                    Commands.item(
                        Commands.id("file.open"),
                        item -> {
                          item.parameters = Map.of("file", file.toString());
                          item.label = Widgets.escapeMnemonics(file.toString());
                        }))
            .toArray(IContributionItem[]::new);
  }
}
