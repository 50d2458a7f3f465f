package org.entasis.ui.editor;

import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.entasis.model.edit.StudyDocument;
import org.entasis.ui.session.Services;
import org.jspecify.annotations.Nullable;

/**
 * What an editor opens.
 *
 * @param document null for the welcome page
 * @param isUntitled whether the study has yet to be given a file
 */
public record StudyInput(Services services, @Nullable StudyDocument document, boolean isUntitled)
    implements IEditorInput {
  @Override
  public boolean exists() {
    return false;
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return ImageDescriptor.getMissingImageDescriptor();
  }

  @Override
  public String getName() {
    return document == null ? "Welcome" : String.valueOf(document.file().getFileName());
  }

  @Override
  public @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public String getToolTipText() {
    return document == null ? "" : document.file().toString();
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    return null;
  }
}
