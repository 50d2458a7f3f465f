package org.entasis.ui.pages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.entasis.io.UserFiles;
import org.entasis.ui.widgets.TransientInput;

/** The manual, with its pages listed beside it. */
public final class ManualPage extends ReadOnlyPage {
  public static final String ID = "org.entasis.ui.manual";

  private static final String FIRST_PAGE = "workbench.md";

  /** The folder of the Markdown files. */
  public record Input(Path folder) implements TransientInput {
    @Override
    public String getName() {
      return "Manual";
    }
  }

  private static String read(Path page) {
    try {
      return Files.readString(page);
    } catch (IOException e) {
      String advice =
          "This page cannot be read: " + UserFiles.reason(e) + ". Install Entasis again.";
      return "# " + page.getFileName() + "\n\n" + advice;
    }
  }

  @Override
  void fill(Composite parent) {
    Path folder = ((Input) getEditorInput()).folder;
    List<String> pages = new ArrayList<>(UserFiles.namesIn(folder));
    pages.removeIf(name -> !name.endsWith(".md") || name.equals(FIRST_PAGE));
    pages.add(0, FIRST_PAGE);
    SashForm halves = new SashForm(parent, SWT.HORIZONTAL);
    Table list = new Table(halves, SWT.FULL_SELECTION);
    for (String page : pages) {
      String title = read(folder.resolve(page)).lines().findFirst().orElse(page);
      new TableItem(list, SWT.NONE).setText(title.replace("# ", ""));
    }
    StyledText text = new StyledText(halves, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(18, 10, 18, 10);
    text.setLineSpacing(3);
    text.setCaret(null);
    halves.setWeights(1, 3);
    MarkdownText shown = new MarkdownText(text);
    Consumer<String> go =
        target -> {
          String[] parts = target.split("#", 2);
          int index = parts[0].isEmpty() ? list.getSelectionIndex() : pages.indexOf(parts[0]);
          if (index >= 0) {
            list.setSelection(index);
            shown.show(read(folder.resolve(pages.get(index))), parts.length > 1 ? parts[1] : "");
          }
        };
    list.addListener(SWT.Selection, event -> go.accept(""));
    text.addListener(
        SWT.MouseUp,
        event -> {
          int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
          boolean isInText = offset >= 0 && offset < text.getCharCount();
          StyleRange style = isInText ? text.getStyleRangeAtOffset(offset) : null;
          if (style != null && style.data instanceof String target) {
            go.accept(target);
          }
        });
    go.accept(pages.get(0));
  }
}
