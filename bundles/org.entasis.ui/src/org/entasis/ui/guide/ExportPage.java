package org.entasis.ui.guide;

import java.util.Locale;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.ui.session.Run;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Widgets;

/** The guide's page for saving the shape and the results. */
final class ExportPage extends Page {
  private final Label what;
  private final Label written;

  ExportPage(Composite control, Session session) {
    super(control, session);
    what = Widgets.wrappedLabel(control, "");
    Widgets.mainCommand(control, "Export as STEP…", "export", "export.step");
    Widgets.command(control, "In another format…", "", "export.other")
        .setToolTipText("STL, 3MF and OBJ for a solid, and DXF and SVG too for an outline");
    Widgets.command(control, "Save the report…", "report", "export.report");
    Widgets.command(control, "Save a picture…", "picture", "export.picture");
    Widgets.command(control, "Save the study", "save", "file.save");
    written = Widgets.wrappedLabel(control, "", Widgets.SUCCESS_COLOUR);
  }

  @Override
  boolean refresh() {
    Run run = session.fileJobs().run();
    return Widgets.setText(
            what,
            run == null
                ? "That is this study's shape, with all your edits."
                : "That is the result of "
                    + run.name().toLowerCase(Locale.ROOT)
                    + ", at "
                    + run.files().summary().massOrVolume(false)
                    + "."
                    + (session.runs().isStale(run) ? " The study has changed since." : ""))
        | Widgets.setText(written, session.fileJobs().lastWritten());
  }
}
