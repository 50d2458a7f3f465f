package org.entasis.ui.pages;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Vectors;
import org.entasis.sweep.SweepRun;
import org.entasis.ui.widgets.TransientInput;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.SavedRun;

/** A sweep's designs as pictures. A click opens one. */
public final class GalleryPage extends ReadOnlyPage {
  public static final String ID = "org.entasis.ui.gallery";

  /** Each picture is a native widget, and a screen holds only so many. */
  private static final int MAX_CARDS = 400;

  private static final int PICTURE_SIZE = 200;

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
    Composite column = whiteColumn(parent, 12);
    Composite cards = cards(column);
    for (Path folder : rows.keySet().stream().limit(MAX_CARDS).toList()) {
      SweepRun row = requireNonNull(rows.get(folder));
      Double compliance = row.compliance();
      String outcome =
          compliance == null ? row.status() : "compliance " + Vectors.describe(compliance, 5);
      String caption =
          folder.getFileName() + ": " + outcome + "\n" + row.label() + "\n" + row.reason();
      Path result = row.isFinished() ? folder.resolve(SavedRun.RESULT) : null;
      card(cards, folder.resolve(SweepRun.THUMBNAIL), PICTURE_SIZE, result, caption.strip());
    }
    if (rows.size() > MAX_CARDS) {
      Widgets.wrappedLabel(column, "The sweep's report.html shows the other runs.");
    }
  }
}
