package org.entasis.ui.widgets;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;

/**
 * Runs the workbench's commands by the last parts of their ids, so that a button does just what its
 * menu item and its key do.
 */
public final class Commands {
  /** These are the platform's own. */
  private static final Set<String> STANDARD =
      Set.of(
          "file.save",
          "file.saveAs",
          "file.close",
          "file.exit",
          "edit.undo",
          "edit.redo",
          "edit.delete",
          "window.preferences",
          "help.aboutAction");

  private Commands() {}

  public static String id(String name) {
    return (STANDARD.contains(name) ? "org.eclipse.ui." : "org.entasis.ui.") + name;
  }

  private static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  public static void run(String name) {
    run(name, Map.of());
  }

  public static void open(Path file) {
    run("file.open", Map.of("file", file.toString()));
  }

  private static void run(String name, Map<String, String> parameters) {
    try {
      window()
          .getService(IHandlerService.class)
          .executeCommand(
              ParameterizedCommand.generateCommand(
                  window().getService(ICommandService.class).getCommand(id(name)), parameters),
              null);
    } catch (CommandException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An item for a menu. The icon may be empty. */
  public static IContributionItem item(String name, String icon) {
    CommandContributionItemParameter item =
        new CommandContributionItemParameter(
            window(), null, id(name), CommandContributionItem.STYLE_PUSH);
    item.icon = icon.isEmpty() ? null : Icons.descriptor(icon);
    return new CommandContributionItem(item);
  }
}
