package org.entasis.ui.guide;

import java.util.EnumMap;
import java.util.Map;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.geometry.Scalars;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Problem;
import org.entasis.ui.session.Session;
import org.entasis.ui.views.StudyView;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Widgets;

/** The guide: the current workflow step's page, its first problem, and Back and Next buttons. */
public final class GuideView extends StudyView {
  @Override
  protected void createEmpty(Composite area) {
    Composite column = Widgets.scrolled(area, 12);
    Widgets.heading(column, "From a part to a lighter one", 2);
    Widgets.wrappedLabel(
        column,
        "Import a part, say where it is held and loaded, and choose a goal. This guide leads through each step.");
    Widgets.command(column, "Import a part…", "import", "file.import");
  }

  @Override
  protected Runnable create(Composite area, Session session) {
    Composite frame = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(frame);
    Composite column = Widgets.scrolled(frame, 10);
    GridDataFactory.fillDefaults().grab(true, true).hint(20, 20).applyTo(column.getParent());
    Label title = Widgets.heading(column, "", 2);
    Label purpose = Widgets.wrappedLabel(column, "");
    Label fault = Widgets.wrappedLabel(column, "", Widgets.ERROR_COLOUR);
    Composite navigation = Widgets.grid(frame, 2, true);
    ((GridLayout) navigation.getLayout()).marginWidth = 10;
    ((GridLayout) navigation.getLayout()).marginHeight = 6;
    Button back = Widgets.button(navigation, "&Back", "", () -> moveBySteps(session, -1));
    Button next = Widgets.button(navigation, "&Next", "", () -> moveBySteps(session, 1));
    Runnable fit =
        () -> {
          if (!column.isDisposed()) {
            Widgets.relayout(column);
          }
        };
    Map<FlowStep, Page> pages = new EnumMap<>(FlowStep.class);
    return () -> {
      FlowStep step = session.step();
      Page page = pages.get(step);
      // Creating a page, filling it and laying it out are separate tasks, so that none blocks the
      // UI for long.
      if (page == null) {
        pages.put(step, Page.of(step, Widgets.column(column), session));
        session.changed();
        return;
      }
      boolean isLast = step == FlowStep.EXPORT;
      if (Widgets.setText(title, step.ordinal() + 1 + "  " + step.label())) {
        back.setEnabled(step != FlowStep.PART);
        next.setVisible(!isLast);
        next.setText(isLast ? "" : "&Next: " + FlowStep.values()[step.ordinal() + 1].label());
        pages.forEach((key, each) -> Widgets.show(each.control, key == step));
        Widgets.setText(purpose, step.purpose());
        Widgets.setText(fault, faultOf(session));
        page.refresh();
        session.post(fit);
      } else if (Widgets.setText(fault, faultOf(session)) | page.refresh()) {
        session.post(fit);
      }
    };
  }

  private static void moveBySteps(Session session, int by) {
    int index = Scalars.clamp(session.step().ordinal() + by, 0, FlowStep.values().length - 1);
    Commands.run("step." + FlowStep.values()[index].key());
  }

  /** A problem is shown only from the step in which it can be fixed. */
  private static String faultOf(Session session) {
    FlowStep step = session.step();
    if (step.showsResult() && session.runs().current() != null) {
      return "";
    }
    for (Problem problem : session.problems()) {
      FlowStep first = problem.step() == FlowStep.RUN ? FlowStep.SUPPORTS : problem.step();
      if (step.compareTo(first) >= 0) {
        return problem.fault().sentence();
      }
    }
    return "";
  }
}
