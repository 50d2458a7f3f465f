package org.entasis.ui.guide;

import java.util.Arrays;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Widgets;

/** A button that drops a menu of commands. */
final class MoreButton {
  private MoreButton() {}

  /** Each command is given with its icon, after a space. */
  static void add(Composite parent, String label, String... commands) {
    MenuManager items = new MenuManager();
    Arrays.stream(commands)
        .map(each -> each.split(" "))
        .forEach(each -> items.add(Commands.item(each[0], each[1])));
    Button button = Widgets.wide(new Button(parent, SWT.PUSH));
    button.setText(label + " ▾");
    button.addListener(
        SWT.Selection,
        event -> {
          Menu menu = items.createContextMenu(button);
          menu.setLocation(button.toDisplay(0, button.getSize().y));
          menu.setVisible(true);
        });
    Widgets.until(button, items::dispose);
  }
}
