package org.entasis.ui.window;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;

/** A page among the editors that has nothing to save. */
abstract class ReadOnlyPage extends EditorPart {
  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    throw new UnsupportedOperationException("this page is never dirty");
  }

  @Override
  public void doSaveAs() {
    throw new UnsupportedOperationException("this page cannot be saved");
  }
}
