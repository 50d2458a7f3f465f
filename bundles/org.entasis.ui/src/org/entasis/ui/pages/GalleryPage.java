package org.entasis.ui.pages;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Vectors;
import org.entasis.interactive.SavedRun;
import org.entasis.sweep.SweepRun;
import org.entasis.ui.widgets.TransientInput;
import org.entasis.ui.widgets.Widgets;

/** A sweep's designs as pictures. A click opens one. */
public final class GalleryPage extends ReadOnlyPage {
  public static final String ID = "org.entasis.ui.gallery";

  /** Each picture is a native widget, and a screen holds only so many. */
  private static final int MOST_CARDS = 400;

  private static final int CARD = 200;

  /** The rows by their folders. */
  public record Input(Path table, Map<Path, SweepRun> rows) implements TransientInput {
    @Override
    public String getName() {
      return "Sweep " + table.resolveSibling("").getFileName();
    }
  }

  @Override
  void fill(Composite parent) {
    Map<Path, SweepRun> rows = ((Input) getEditorInput()).rows;
    Composite column = paper(parent, 12);
    Composite cards = cards(column);
    rows.entrySet().stream()
        .limit(MOST_CARDS)
        .forEach(
            entry -> {
              Path folder = entry.getKey();
              SweepRun row = entry.getValue();
              Double compliance = row.compliance();
              card(
                  cards,
                  folder.resolve(SweepRun.THUMBNAIL),
                  CARD,
                  row.isFinished() ? folder.resolve(SavedRun.RESULT) : null,
                  (folder.getFileName()
                          + ": "
                          + (compliance == null
                              ? row.status()
                              : "compliance " + Vectors.describe(compliance, 5))
                          + "\n"
                          + row.label()
                          + "\n"
                          + row.reason())
                      .strip());
            });
    if (rows.size() > MOST_CARDS) {
      Widgets.sentence(column, "The sweep's report.html shows the other runs.");
    }
  }
}
