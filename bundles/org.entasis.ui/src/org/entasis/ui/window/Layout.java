package org.entasis.ui.window;

import java.util.stream.Stream;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Where the views start out. */
public final class Layout implements IPerspectiveFactory {
  static final String ID = "org.entasis.ui.perspective";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String prefix = "org.entasis.ui.";
    layout.addView(prefix + "outline", IPageLayout.LEFT, 0.24f, layout.getEditorArea());
    layout.addView(prefix + "properties", IPageLayout.BOTTOM, 0.5f, prefix + "outline");
    layout.addView(prefix + "problems", IPageLayout.BOTTOM, 0.79f, layout.getEditorArea());
    layout.addView(prefix + "convergence", IPageLayout.RIGHT, 0.55f, prefix + "problems");
    Stream.of("outline", "properties", "problems", "convergence")
        .forEach(view -> layout.getViewLayout(prefix + view).setCloseable(false));
  }
}
