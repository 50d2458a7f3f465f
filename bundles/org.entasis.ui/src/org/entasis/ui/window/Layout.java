package org.entasis.ui.window;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.entasis.ui.WorkbenchIds;

/** The initial arrangement of the views. */
public final class Layout implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    IFolderLayout left =
        layout.createFolder(
            "org.entasis.ui.left", IPageLayout.LEFT, 0.255f, layout.getEditorArea());
    left.addView(WorkbenchIds.GUIDE);
    left.addPlaceholder(WorkbenchIds.PROPERTIES);
    layout.getViewLayout(WorkbenchIds.GUIDE).setCloseable(false);
    IFolderLayout right =
        layout.createFolder(
            "org.entasis.ui.right", IPageLayout.RIGHT, 0.78f, layout.getEditorArea());
    right.addView(WorkbenchIds.OUTLINE);
    right.addPlaceholder("*");
    layout.addPlaceholder(WorkbenchIds.PROBLEMS, IPageLayout.BOTTOM, 0.78f, layout.getEditorArea());
  }
}
