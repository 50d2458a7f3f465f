package org.example.flatten;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.emf.edit.provider.INotifyChangedListener;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.part.ViewPart;
import org.entasis.model.edit.EditableStudy;
import org.jspecify.annotations.Nullable;

/** Names the selected objects, and keeps up when a command changes them. */
public final class SelectionView extends ViewPart implements ISelectionListener {
  private final INotifyChangedListener observer = notification -> refresh();
  private @Nullable Label label;
  private @Nullable EditableStudy study;
  private Object[] selected = {};

  @Override
  public void createPartControl(Composite parent) {
    label = new Label(parent, SWT.WRAP);
    getSite().getPage().addSelectionListener(this);
    selectionChanged(this, getSite().getPage().getSelection());
  }

  @Override
  public void selectionChanged(IWorkbenchPart part, @Nullable ISelection selection) {
    IEditorPart editor = getSite().getPage().getActiveEditor();
    observe(editor == null ? null : editor.getAdapter(EditableStudy.class));
    selected = selection instanceof IStructuredSelection items ? items.toArray() : selected;
    refresh();
  }

  private void observe(@Nullable EditableStudy other) {
    if (study != null) {
      study.itemProviders().removeListener(observer);
    }
    study = other;
    if (other != null) {
      other.itemProviders().addListener(observer);
    }
  }

  private void refresh() {
    EditableStudy open = study;
    if (label != null) {
      label.setText(
          open == null || selected.length == 0
              ? "Nothing is selected."
              : Arrays.stream(selected)
                  .map(new AdapterFactoryItemDelegator(open.itemProviders())::getText)
                  .collect(Collectors.joining("\n"))
                  .replace("&", "&&"));
    }
  }

  @Override
  public void setFocus() {
    requireNonNull(label).setFocus();
  }

  @Override
  public void dispose() {
    getSite().getPage().removeSelectionListener(this);
    observe(null);
    super.dispose();
  }
}
