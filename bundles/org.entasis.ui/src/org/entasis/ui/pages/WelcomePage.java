package org.entasis.ui.pages;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.entasis.io.BadInput;
import org.entasis.io.UserFiles;
import org.entasis.model.yaml.StudyResource;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.session.Services;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.TransientInput;
import org.entasis.ui.widgets.Widgets;

/** The start page: import a part, create a study, or open a recent one or an example. */
public final class WelcomePage extends ReadOnlyPage {
  public static final String ID = "org.entasis.ui.welcome";
  private static final int PICTURE_SIZE = 132;

  /** All instances are equal, so only one welcome page opens. */
  public record Input(Services services) implements TransientInput {
    @Override
    public String getName() {
      return "Welcome";
    }
  }

  @Override
  void fill(Composite parent) {
    Services services = ((Input) getEditorInput()).services;
    Composite column = whiteColumn(parent, 20);
    Widgets.heading(column, "Entasis", 9);
    Composite start = Widgets.grid(column, 4, true);
    Widgets.bold(Widgets.command(start, "Import a part…", "import", "file.import"), 0);
    Widgets.command(start, "Open a study…", "open", "file.open");
    Widgets.command(start, "New 2D study", "new", "file.newPlane");
    Widgets.command(start, "New solid study", "new", "file.newSolid");
    Widgets.wrappedLabel(
        column,
        "Parts may be STEP, STL, 3MF, OBJ, DXF or SVG files. You can also drop one on this window.",
        Colours.QUIET);
    List<Path> recent = new RecentFiles(services.state()).list();
    if (!recent.isEmpty()) {
      Widgets.heading(column, "Recent", 2);
      Composite links = Widgets.grid(column, 4, true);
      recent.forEach(
          file ->
              Widgets.link(links, String.valueOf(file.getFileName()), () -> Commands.open(file))
                  .setToolTipText(Widgets.escapeMnemonics(file.toString())));
    }
    Widgets.heading(column, "Examples", 2);
    Composite cards = cards(column);
    Widgets.heading(column, "More examples", 0);
    Composite others = Widgets.grid(column, 2, true);
    // Those from STEP parts come first.
    List<Path> examples =
        UserFiles.namesIn(services.examples()).stream()
            .filter(name -> name.endsWith(".entasis"))
            .map(services.examples()::resolve)
            .sorted(Comparator.comparing(file -> !Files.exists(beside(file, "", ".step"))))
            .toList();
    for (Path file : examples) {
      Path picture = beside(file, "pictures/", ".png");
      if (Files.exists(picture)) {
        card(cards, picture, PICTURE_SIZE, file, titleOf(file));
      } else {
        Widgets.link(others, titleOf(file), () -> Commands.open(file));
      }
    }
  }

  private static Path beside(Path study, String folder, String extension) {
    return study.resolveSibling(
        folder + String.valueOf(study.getFileName()).replace(".entasis", extension));
  }

  /** Finds the title without parsing, which would be too slow for all the examples. */
  private static String titleOf(Path file) {
    try {
      return StudyResource.textOf(file)
          .lines()
          .filter(line -> line.startsWith("title: "))
          .map(line -> line.replaceAll("^title: ['\"]?|['\"]$", ""))
          .findFirst()
          .orElse(String.valueOf(file.getFileName()));
    } catch (BadInput e) {
      return String.valueOf(file.getFileName());
    }
  }
}
