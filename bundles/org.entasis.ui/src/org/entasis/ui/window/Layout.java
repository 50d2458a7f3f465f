package org.entasis.ui.window;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Where the views start out. */
public final class Layout implements IPerspectiveFactory {
  static final String ID = "org.entasis.ui.perspective";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String prefix = "org.entasis.ui.";
    IFolderLayout left =
        layout.createFolder(prefix + "left", IPageLayout.LEFT, 0.24f, layout.getEditorArea());
    left.addView(prefix + "outline");
    left.addView(prefix + "guide");
    layout.addView(prefix + "properties", IPageLayout.BOTTOM, 0.52f, prefix + "left");
    layout.addView(prefix + "problems", IPageLayout.BOTTOM, 0.79f, layout.getEditorArea());
    layout.addView(prefix + "convergence", IPageLayout.RIGHT, 0.55f, prefix + "problems");
    Stream.of("outline", "guide", "properties", "problems", "convergence")
        .forEach(view -> layout.getViewLayout(prefix + view).setCloseable(false));
  }
}
