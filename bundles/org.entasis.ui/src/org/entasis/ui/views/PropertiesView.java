package org.entasis.ui.views;

import static java.util.Objects.requireNonNullElse;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.entasis.model.edit.provider.Labels;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/** Every value of the selected object, or else of the study. */
public final class PropertiesView extends StudyView {
  public static void open(IWorkbenchPage page) {
    try {
      page.showView(WorkbenchIds.PROPERTIES);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected Runnable create(Composite area, Session session) {
    Composite column = Widgets.scrolled(area, 8);
    Label name = Widgets.heading(column, "", 0);
    Label fault = Widgets.wrappedLabel(column, "", Widgets.ERROR_COLOUR);
    FormPanel form = new FormPanel(column, session);
    return () -> {
      EObject object = requireNonNullElse(session.selection().object(), session.study());
      if (Widgets.setText(name, Labels.of(object))
          | Widgets.setText(
              fault,
              session.problems().stream()
                  .filter(problem -> problem.item(session.study()) == object)
                  .map(problem -> problem.fault().sentence())
                  .findFirst()
                  .orElse(""))
          | form.show(object, session.forms().of(object))) {
        Widgets.relayout(column);
      }
    };
  }
}
