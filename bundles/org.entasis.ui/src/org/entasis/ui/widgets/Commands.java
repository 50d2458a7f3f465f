package org.entasis.ui.widgets;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.jspecify.annotations.Nullable;

/**
 * Runs workbench commands by their short names, so that buttons, menu items and keys share one
 * handler.
 */
public final class Commands {
  /** The commands whose ids Eclipse defines. */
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
    Command command = window().getService(ICommandService.class).getCommand(id(name));
    ParameterizedCommand call = ParameterizedCommand.generateCommand(command, parameters);
    try {
      window().getService(IHandlerService.class).executeCommand(call, null);
    } catch (CommandException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A push item for a menu. Without a label, it takes the command's name. */
  public static IContributionItem item(
      String id,
      Map<String, String> parameters,
      @Nullable String label,
      @Nullable ImageDescriptor icon) {
    CommandContributionItemParameter item =
        new CommandContributionItemParameter(
            window(), null, id, CommandContributionItem.STYLE_PUSH);
    item.parameters = parameters;
    item.label = label;
    item.icon = icon;
    return new CommandContributionItem(item);
  }

  /** Adds menu items. Each is a command's name, and optionally a space and its icon's name. */
  public static void addItems(IContributionManager menu, String... commands) {
    for (String command : commands) {
      String[] words = command.split(" ");
      ImageDescriptor icon = words.length > 1 ? Icons.descriptor(words[1]) : null;
      menu.add(item(id(words[0]), Map.of(), null, icon));
    }
  }
}
