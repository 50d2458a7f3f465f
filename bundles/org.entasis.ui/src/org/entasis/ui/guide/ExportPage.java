package org.entasis.ui.guide;

import java.util.Locale;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.ui.session.Run;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Widgets;

/** The ways to save a shape and its results. */
final class ExportPage extends Page {
  private final Label what;
  private final Label written;

  ExportPage(Composite control, Session session) {
    super(control, session);
    what = Widgets.sentence(control, "");
    Widgets.mainCommand(control, "Export as STEP…", "export", "export.step");
    Widgets.command(control, "In another format…", "", "export.other")
        .setToolTipText("STL, 3MF and OBJ for a solid, and DXF and SVG too for an outline");
    Widgets.command(control, "Save the report…", "report", "export.report");
    Widgets.command(control, "Save a picture…", "picture", "export.picture");
    Widgets.command(control, "Save the study", "save", "file.save");
    written = Widgets.sentence(control, "", Widgets.GOOD);
  }

  @Override
  boolean refresh() {
    Run run = session.transfers().run();
    return Widgets.say(
            what,
            run == null
                ? "That is this study's shape, with all your edits."
                : "That is the result of "
                    + run.name().toLowerCase(Locale.ROOT)
                    + ", at "
                    + run.files().summary().amount(false)
                    + "."
                    + (session.runs().isStale(run) ? " The study has changed since." : ""))
        | Widgets.say(written, session.transfers().lastWritten());
  }
}
