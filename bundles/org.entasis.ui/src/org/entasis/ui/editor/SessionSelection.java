package org.entasis.ui.editor;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.util.SafeRunnable;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/** What is selected in a study, for the platform's selection service. */
public final class SessionSelection implements ISelectionProvider {
  private final List<ISelectionChangedListener> listeners = new CopyOnWriteArrayList<>();
  private @Nullable Session session;
  private IStructuredSelection lastReported = StructuredSelection.EMPTY;

  /** Tells the listeners if the selection has changed. */
  public void update(@Nullable Session other) {
    session = other;
    IStructuredSelection now = getSelection();
    if (!now.equals(lastReported)) {
      lastReported = now;
      SelectionChangedEvent event = new SelectionChangedEvent(this, now);
      listeners.forEach(listener -> SafeRunnable.run(() -> listener.selectionChanged(event)));
    }
  }

  @Override
  public IStructuredSelection getSelection() {
    List<EObject> points = session == null ? List.of() : session.cage().objects();
    return new StructuredSelection(
        session == null || !points.isEmpty()
            ? points
            : Stream.ofNullable(session.selection().object()).toList());
  }

  @Override
  public void setSelection(ISelection selection) {
    if (session != null && selection instanceof IStructuredSelection items) {
      EObject object = items.getFirstElement() instanceof EObject first ? first : null;
      session.select(EcoreUtil.isAncestor(session.study(), object) ? object : null);
    }
  }

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.remove(listener);
  }
}
