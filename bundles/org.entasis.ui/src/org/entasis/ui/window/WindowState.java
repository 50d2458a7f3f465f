package org.entasis.ui.window;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.entasis.io.Dimension;
import org.entasis.ui.commands.Handlers;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.RunMonitor;
import org.entasis.ui.session.Session;
import org.entasis.workflow.interactive.Summary;

/**
 * Keeps the commands' states up to date, and shows the study's name and progress in the window's
 * title.
 */
final class WindowState implements IPartListener2 {
  private final IWorkbenchWindow window;
  private final Handlers handlers;
  private final Set<StudyEditor> observedEditors = Collections.newSetFromMap(new WeakHashMap<>());

  WindowState(IWorkbenchWindow window, Handlers handlers) {
    this.window = window;
    this.handlers = handlers;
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
    IWorkbenchPage page = window.getActivePage();
    if (window.getShell() == null || window.getShell().isDisposed() || page == null) {
      return;
    }
    StudyEditor editor = StudyEditor.in(page);
    if (editor != null && observedEditors.add(editor)) {
      editor.session().addListener(this::refresh);
    }
    String title = "Entasis";
    if (editor != null) {
      String name = (editor.isDirty() ? "*" : "") + editor.getEditorInput().getName();
      title = name + " - " + state(editor.session()) + " - " + title;
    } else if (page.getActiveEditor() != null) {
      title = page.getActiveEditor().getTitle() + " - " + title;
    }
    if (!title.equals(window.getShell().getText())) {
      window.getShell().setText(title);
    }
    handlers.refresh();
  }

  private static String state(Session session) {
    RunMonitor monitor = session.runs().monitor();
    Summary summary = session.viewContent().summary();
    return session.step().label()
        + (monitor != null
            ? " - optimising, " + Math.round(100 * monitor.fractionDone()) + "%"
            : summary != null
                ? " - compliance " + summary.describe("compliance", Dimension.MOMENT, 6)
                : !session.problems().isEmpty() ? " - has problems" : "");
  }
}
