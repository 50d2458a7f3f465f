package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/** A view that follows the study in the active editor. */
abstract class StudyView extends ViewPart implements IPartListener2 {
  private final Set<StudyEditor> heard = Collections.newSetFromMap(new WeakHashMap<>());
  private @Nullable Composite parent;

  abstract void create(Composite area);

  abstract void refresh(@Nullable Session session);

  @Override
  public final void createPartControl(Composite area) {
    parent = area;
    create(area);
    getSite().getPage().addPartListener(this);
    area.addDisposeListener(event -> getSite().getPage().removePartListener(this));
    follow();
  }

  final @Nullable StudyEditor editor() {
    return getSite().getPage().getActiveEditor() instanceof StudyEditor editor ? editor : null;
  }

  final void withSession(Consumer<Session> task) {
    Optional.ofNullable(editor()).map(StudyEditor::session).ifPresent(task);
  }

  private void follow() {
    if (parent != null && !parent.isDisposed()) {
      StudyEditor editor = editor();
      if (editor != null && heard.add(editor)) {
        editor.session().listen(parent, this::follow);
      }
      refresh(editor == null ? null : editor.session());
    }
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    follow();
  }

  @Override
  public void partClosed(IWorkbenchPartReference part) {
    Display.getCurrent().asyncExec(this::follow);
  }

  @Override
  public void setFocus() {
    requireNonNull(parent).setFocus();
  }
}
