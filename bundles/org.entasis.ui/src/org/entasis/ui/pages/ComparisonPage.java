package org.entasis.ui.pages;

import java.util.List;
import java.util.Map;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Icons;
import org.entasis.ui.widgets.TransientInput;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.interactive.Summary;

/** A study's runs side by side. */
public final class ComparisonPage extends ReadOnlyPage {
  public static final String ID = "org.entasis.ui.comparison";
  private static final int PICTURE_SIZE = 220;

  /** The runs as they were when the page was opened. */
  public record Input(String study, List<SavedRun> runs, List<Boolean> areStale)
      implements TransientInput {
    @Override
    public String getName() {
      return "Runs of " + study;
    }
  }

  @Override
  void fill(Composite parent) {
    Input input = (Input) getEditorInput();
    Composite column = whiteColumn(parent, 16);
    Widgets.link(column, "Back to the study", () -> Commands.run("file.close"));
    Composite cards = cards(column);
    for (int i = 0; i < input.runs.size(); i++) {
      SavedRun run = input.runs.get(i);
      Composite card = new Composite(cards, SWT.NONE);
      GridLayoutFactory.fillDefaults().spacing(0, 4).applyTo(card);
      card.setLayoutData(new RowData(PICTURE_SIZE + 110, SWT.DEFAULT));
      Widgets.heading(card, "Run " + run.number() + (input.areStale.get(i) ? " (stale)" : ""), 1);
      Label picture = new Label(card, SWT.NONE);
      picture.setImage(
          Icons.picture(run.folder().resolve(SavedRun.PICTURE), PICTURE_SIZE, picture));
      Composite grid = Widgets.grid(card, 2, false);
      Summary summary = run.summary();
      for (Map.Entry<String, String> figure : summary.figures(true).entrySet()) {
        Widgets.alignTop(Widgets.wrappedLabel(grid, figure.getKey(), Colours.QUIET));
        Widgets.wrappedLabel(grid, figure.getValue());
      }
      Widgets.wrappedLabel(card, run.goal() + ".");
      int count = summary.shortfalls().size() + summary.warnings().size();
      String messages = count == 1 ? "1 message." : count + " messages.";
      String status = " Status " + summary.status() + ", with " + messages;
      Widgets.wrappedLabel(card, summary.verdict().headline() + status, Colours.QUIET);
    }
  }
}
