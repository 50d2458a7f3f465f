package org.entasis.ui.window;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.ToolBar;

/**
 * Removes the minimise and maximise buttons from the views' tab folders. A minimised Guide is hard
 * to find again, and Windows may draw those buttons black.
 */
final class TabFolderButtonRemover {
  private TabFolderButtonRemover() {}

  /**
   * A stack is resized before it is first painted, and the platform brings its buttons back as
   * views come and go.
   */
  static void install(Display display) {
    display.addFilter(
        SWT.Resize,
        event -> {
          if (event.widget instanceof CTabFolder stack) {
            strip(stack);
          }
        });
    display.addFilter(
        SWT.Paint,
        event -> {
          if (event.widget instanceof CTabFolder stack
              && (stack.getMinimizeVisible()
                  || stack.getMaximizeVisible()
                  || hasEmptyCorner(stack))) {
            display.asyncExec(() -> strip(stack));
          }
        });
  }

  private static boolean hasEmptyCorner(CTabFolder stack) {
    return stack.getTopRight() instanceof Composite corner
        && corner.getVisible()
        && Arrays.stream(corner.getChildren())
            .noneMatch(
                child ->
                    child.getVisible() && child instanceof ToolBar bar && bar.getItemCount() > 0);
  }

  private static void strip(CTabFolder stack) {
    if (!stack.isDisposed()) {
      stack.setMinimizeVisible(false);
      stack.setMaximizeVisible(false);
      if (hasEmptyCorner(stack)) {
        stack.getTopRight().setVisible(false);
      }
    }
  }
}
