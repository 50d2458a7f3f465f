package org.entasis.ui.widgets;

import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.jspecify.annotations.Nullable;

/** An editor's input that is not remembered with the window's layout. */
public interface TransientInput extends IEditorInput {
  @Override
  default boolean exists() {
    return false;
  }

  @Override
  default ImageDescriptor getImageDescriptor() {
    return ImageDescriptor.getMissingImageDescriptor();
  }

  @Override
  default @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  default String getToolTipText() {
    return getName();
  }

  @Override
  default <T> @Nullable T getAdapter(Class<T> type) {
    return null;
  }
}
