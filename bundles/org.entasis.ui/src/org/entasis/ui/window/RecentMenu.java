package org.entasis.ui.window;

import java.nio.file.Path;
import java.util.List;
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
    List<Path> recent = new RecentFiles(Platform.getLocation().toPath()).list();
    String open = Commands.id("file.open");
    return recent.stream()
        .map(Path::toString)
        .map(file -> Commands.item(open, Map.of("file", file), Widgets.escapeMnemonics(file), null))
        .toArray(IContributionItem[]::new);
  }
}
