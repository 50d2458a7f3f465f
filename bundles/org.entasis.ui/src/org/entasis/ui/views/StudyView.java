package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.entasis.ui.editor.SessionSelection;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * A view that follows the study in the active editor. Its controls are made anew for each study.
 */
public abstract class StudyView extends ViewPart implements IPartListener2 {
  private final SessionSelection selection = new SessionSelection();
  private @Nullable Composite parent;
  private @Nullable Composite content;
  private @Nullable Session session;
  private Runnable refresh = () -> {};

  /** Creates the controls, and returns a task that refreshes them. */
  protected abstract Runnable create(Composite area, Session study);

  /** Fills it while no study is open. */
  protected void createEmpty(Composite area) {}

  @Override
  public final void createPartControl(Composite area) {
    parent = area;
    getSite().setSelectionProvider(selection);
    getSite().getPage().addPartListener(this);
    Widgets.onDispose(area, () -> getSite().getPage().removePartListener(this));
    follow();
  }

  protected final @Nullable StudyEditor editor() {
    return StudyEditor.in(getSite().getPage());
  }

  private void follow() {
    Session now = Optional.ofNullable(editor()).map(StudyEditor::session).orElse(null);
    if (parent == null || parent.isDisposed() || now == session && content != null) {
      return;
    }
    session = now;
    Optional.ofNullable(content).ifPresent(Composite::dispose);
    Composite area = new Composite(parent, SWT.NONE);
    area.setLayout(new FillLayout());
    content = area;
    if (now == null) {
      refresh = () -> {};
      createEmpty(area);
    } else {
      refresh = create(area, now);
      Widgets.onDispose(area, now.addListener(this::update));
    }
    parent.layout(true, true);
    update();
  }

  private void update() {
    selection.update(session);
    Control focused = Display.getCurrent().getFocusControl();
    refresh.run();
    // GTK loses the focus when its control is disposed, and then no shortcut works.
    if (focused != null
        && Display.getCurrent().getFocusControl() == null
        && (focused.isDisposed() || !focused.setFocus())) {
      setFocus();
    }
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    Display.getCurrent().asyncExec(this::follow);
  }

  @Override
  public void partBroughtToTop(IWorkbenchPartReference part) {
    partActivated(part);
  }

  @Override
  public void partClosed(IWorkbenchPartReference part) {
    partActivated(part);
  }

  @Override
  public void setFocus() {
    // A field that was just clicked has activated the view, and must keep the focus.
    if (Stream.iterate(Display.getCurrent().getFocusControl(), Objects::nonNull, Control::getParent)
        .noneMatch(each -> each == parent)) {
      requireNonNull(parent).setFocus();
    }
  }
}
