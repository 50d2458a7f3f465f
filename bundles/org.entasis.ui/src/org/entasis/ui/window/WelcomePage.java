package org.entasis.ui.window;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.entasis.io.BadInput;
import org.entasis.model.yaml.StudyResource;
import org.entasis.ui.editor.StudyInput;
import org.entasis.ui.session.RecentFiles;
import org.jspecify.annotations.Nullable;

/** Ways to begin: a new study, a recent one or an example. */
public final class WelcomePage extends ReadOnlyPage {
  static final String ID = "org.entasis.ui.welcome";

  private @Nullable Composite page;

  @Override
  public void createPartControl(Composite parent) {
    StudyFiles files = new StudyFiles(((StudyInput) getEditorInput()).services());
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.H_SCROLL);
    page = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(36, 24).spacing(56, 14).applyTo(page);
    Label title = heading(page, "Entasis", 9);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(title);
    Composite start = column(page, "Start");
    link(start, "New 2D study", () -> files.create(2));
    link(start, "New solid study", () -> files.create(3));
    link(start, "Open a study or a sweep…", files::choose);
    link(
        start,
        "Guide me step by step",
        () -> {
          files.create(2);
          StudyFiles.showGuide();
        });
    List<Path> recent = new RecentFiles(files.services().state()).list();
    if (!recent.isEmpty()) {
      heading(start, "Recent", 2);
    }
    recent.forEach(file -> link(start, String.valueOf(file.getFileName()), () -> files.open(file)));
    Composite examples = column(page, "Examples");
    Path folder = Path.of(requireNonNullElse(System.getenv("ENTASIS_EXAMPLES"), "examples"));
    Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.endsWith(".entasis"))
        .sorted()
        .map(folder::resolve)
        .forEach(file -> link(examples, titleOf(file), () -> files.open(file)));
    scroller.setContent(page);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setMinSize(page.computeSize(SWT.DEFAULT, SWT.DEFAULT));
  }

  private static String titleOf(Path file) {
    try {
      return requireNonNullElse(
          StudyResource.open(file, List.of()).study().getTitle(),
          String.valueOf(file.getFileName()));
    } catch (BadInput e) {
      return String.valueOf(file.getFileName());
    }
  }

  private static Composite column(Composite parent, String name) {
    Composite column = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 7).applyTo(column);
    GridDataFactory.fillDefaults().applyTo(column);
    heading(column, name, 2);
    return column;
  }

  private static Label heading(Composite parent, String text, int larger) {
    Label label = new Label(parent, SWT.NONE);
    Font font =
        FontDescriptor.createFrom(label.getFont())
            .increaseHeight(larger)
            .setStyle(SWT.BOLD)
            .createFont(parent.getDisplay());
    label.setFont(font);
    label.addDisposeListener(event -> font.dispose());
    label.setText(text);
    return label;
  }

  private static void link(Composite parent, String text, Runnable action) {
    Link link = new Link(parent, SWT.NONE);
    link.setText("<a>" + text.replace("&", "&&").replace("<", "‹") + "</a>");
    link.addListener(SWT.Selection, event -> action.run());
  }

  @Override
  public void setFocus() {
    requireNonNull(page).setFocus();
  }
}
