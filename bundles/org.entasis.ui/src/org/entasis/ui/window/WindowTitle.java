package org.entasis.ui.window;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;
import org.entasis.workflow.interactive.ResultField;

/** Names the study and its state in the title, where a task bar shows them during a long run. */
final class WindowTitle implements IPartListener2 {
  private final IWorkbenchWindow window;
  private final Set<StudyEditor> heard = Collections.newSetFromMap(new WeakHashMap<>());

  WindowTitle(IWorkbenchWindow window) {
    this.window = window;
    window.getPartService().addPartListener(this);
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    refresh();
  }

  @Override
  public void partClosed(IWorkbenchPartReference part) {
    Display.getCurrent().asyncExec(this::refresh);
  }

  private void refresh() {
    if (window.getShell() == null
        || window.getShell().isDisposed()
        || window.getActivePage() == null) {
      return;
    }
    String title =
        window.getActivePage().getActiveEditor() instanceof WelcomePage
            ? "Welcome - Entasis"
            : window.getActivePage().getActiveEditor() instanceof GalleryPage gallery
                ? gallery.getPartName() + " - Entasis"
                : "Entasis";
    if (window.getActivePage().getActiveEditor() instanceof StudyEditor editor) {
      Session session = editor.session();
      if (heard.add(editor)) {
        session.listenClosely(editor.viewport().control(), this::refresh);
      }
      title =
          (editor.isDirty() ? "*" : "")
              + session.document.file().getFileName()
              + (session.guide.isOpen() ? " - guide: " + session.guide.page().label : "")
              + state(session)
              + " - "
              + title;
    }
    if (!title.equals(window.getShell().getText())) {
      window.getShell().setText(title);
    }
  }

  private static String state(Session session) {
    ResultField field = session.analysis.field();
    if (session.optimisation.isRunning()) {
      return " - optimising, iteration " + session.optimisation.stages().size();
    }
    return (session.optimisation.isPaused() ? " - paused" : "")
        + (!session.faults().isEmpty()
            ? " - has problems"
            : field == null
                ? ""
                : " - compliance "
                    + Vectors.describe(field.compliance(), 6)
                    + field.units().after(Dimension.MOMENT));
  }
}
