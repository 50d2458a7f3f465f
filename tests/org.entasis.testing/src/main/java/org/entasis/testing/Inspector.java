package org.entasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;

/**
 * A plug-in that tells a test what the window shows, and where. It only looks: all input is real.
 * Each connection to its port gets a line for each visible thing, with its kind, name, value and
 * rectangle.
 */
public final class Inspector implements IStartup {
  static final String PORT_FILE = "entasis.inspector";

  private final List<Menu> menus = new ArrayList<>();
  private final StringBuilder lines = new StringBuilder();
  private long busySince = System.nanoTime();
  private long longest;
  private int depth;

  @Override
  public void earlyStartup() {
    Display display = PlatformUI.getWorkbench().getDisplay();
    display.syncExec(() -> listen(display));
    Thread server = new Thread(() -> serve(display), "inspector");
    server.setDaemon(true);
    server.start();
  }

  /**
   * The thread is held from the start of an outermost event or task to its end. A dialog's own loop
   * does not hold it.
   */
  private void listen(Display display) {
    display.addFilter(
        SWT.Show,
        event -> {
          if (event.widget instanceof Menu menu) {
            menus.add(menu);
          }
        });
    display.addFilter(SWT.Hide, event -> menus.remove(event.widget));
    display.addListener(
        SWT.PreEvent, event -> busySince = depth++ == 0 ? System.nanoTime() : busySince);
    display.addListener(
        SWT.PostEvent,
        event -> {
          longest = depth == 1 ? Math.max(longest, System.nanoTime() - busySince) : longest;
          depth = Math.max(0, depth - 1);
        });
    display.addListener(SWT.PostExternalEventDispatch, event -> busySince = System.nanoTime());
  }

  private void serve(Display display) {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Files.writeString(Path.of(System.getProperty(PORT_FILE)), server.getLocalPort() + "\n");
      while (true) {
        try (Socket client = server.accept()) {
          client.getOutputStream().write(display.syncCall(() -> describe(display)).getBytes(UTF_8));
        }
      }
    } catch (IOException | SWTException e) {
      // The window has closed.
    }
  }

  private String describe(Display display) {
    lines.setLength(0);
    line("held", "held", String.valueOf(longest / 1e6), new Rectangle(0, 0, 0, 0));
    menus.removeIf(Menu::isDisposed);
    if (!menus.isEmpty()) {
      List<MenuItem> items =
          Arrays.stream(menus.get(menus.size() - 1).getItems())
              .filter(item -> item.isEnabled() && !item.getText().isEmpty())
              .toList();
      // The toolkit keeps a menu's place to itself, so an item's value is its position.
      items.forEach(
          item ->
              line(
                  "menu",
                  item.getText().replaceFirst("\t.*", ""),
                  String.valueOf(items.indexOf(item)),
                  new Rectangle(0, 0, 0, 0)));
    }
    Shell[] shells = display.getShells();
    for (int i = shells.length - 1; i >= 0; i--) {
      add(shells[i]);
    }
    // Looking is not counted.
    longest = 0;
    busySince = System.nanoTime();
    return lines.toString();
  }

  private void line(String kind, String name, String value, Rectangle at) {
    lines
        .append(
            Stream.of(
                    kind,
                    name.replaceAll("&(.)|</?a>", "$1"),
                    value,
                    at.x,
                    at.y,
                    at.width,
                    at.height)
                .map(part -> String.valueOf(part).replaceAll("\\s", " "))
                .collect(Collectors.joining("\t")))
        .append('\n');
  }

  private void add(Control control) {
    if (!control.isVisible()) {
      return;
    }
    Display display = control.getDisplay();
    Rectangle at =
        control.getParent() == null || control instanceof Shell
            ? control.getBounds()
            : display.map(control.getParent(), null, control.getBounds());
    int lacking =
        control instanceof Button || control instanceof ToolBar
            ? control.computeSize(SWT.DEFAULT, SWT.DEFAULT).x - at.width
            : control instanceof Label words && !words.getText().isEmpty()
                    || control instanceof Link
                ? control.computeSize(at.width, SWT.DEFAULT).y - at.height
                : 0;
    if (lacking > 2) {
      line("clipped", control.toString(), String.valueOf(lacking), at);
    }
    if (control instanceof Button button) {
      line(
          "button",
          button.getText().isEmpty() ? String.valueOf(button.getToolTipText()) : button.getText(),
          String.valueOf(button.getSelection()),
          at);
    } else if (control instanceof Label label) {
      line("label", label.getText(), "", at);
    } else if (control instanceof Link link) {
      line("link", link.getText(), "", at);
    } else if (control instanceof Text text) {
      line("text", caption(text), text.getText(), at);
      if (text.isFocusControl()) {
        line("selection", caption(text), text.getSelectionText(), at);
      }
    } else if (control instanceof Combo combo) {
      line(
          "choice", caption(combo), combo.getText() + "|" + String.join("|", combo.getItems()), at);
    } else if (control instanceof StyledText text) {
      line("page", text.getText(), "", at);
    } else if (control instanceof Scale) {
      line("slider", "", "", at);
    } else if (control instanceof Table table) {
      Arrays.stream(table.getItems())
          .forEach(
              item ->
                  line("item", item.getText(), "", display.map(table, null, item.getBounds(0))));
    } else if (control instanceof ToolBar bar) {
      Arrays.stream(bar.getItems())
          .forEach(
              item ->
                  line(
                      "tool",
                      item.getText().isEmpty()
                          ? String.valueOf(item.getToolTipText())
                          : item.getText(),
                      String.valueOf(item.getImage() != null),
                      display.map(bar, null, item.getBounds())));
      Arrays.stream(bar.getChildren()).forEach(this::add);
    } else if (control.getClass() == Canvas.class && control.isListening(SWT.MouseVerticalWheel)) {
      line("view", "view", "", at);
    } else if (control instanceof Composite composite) {
      Arrays.stream(composite.getChildren()).forEach(this::add);
    }
  }

  /** The labels before a control and before its row, as in "Force (N) x". */
  private static String caption(Control control) {
    return (before(control.getParent()) + " " + before(control)).strip();
  }

  private static String before(Control control) {
    List<Control> siblings = List.of(control.getParent().getChildren());
    int index = siblings.indexOf(control);
    boolean isRow =
        control instanceof Text
            || control instanceof Combo
            || control instanceof Composite row
                && Arrays.stream(row.getChildren()).anyMatch(Text.class::isInstance);
    return isRow && index > 0 && siblings.get(index - 1) instanceof Label label
        ? label.getText()
        : "";
  }
}
