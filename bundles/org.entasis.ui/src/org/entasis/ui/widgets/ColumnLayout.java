package org.entasis.ui.widgets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Layout;

/**
 * A vertical layout at full width, which honours GridData's heightHint and exclude. GridLayout
 * measures each child twice, so its cost doubles with each level of nesting.
 */
final class ColumnLayout extends Layout {
  private final int margin;
  private final int spacing;

  /** The last size that each control was measured at. */
  private final Map<Control, Point> sizes = new HashMap<>();

  ColumnLayout(int margin, int spacing) {
    this.margin = margin;
    this.spacing = spacing;
  }

  static List<Control> shownIn(Composite column) {
    return Arrays.stream(column.getChildren())
        .filter(child -> !(child.getLayoutData() instanceof GridData data && data.exclude))
        .toList();
  }

  private int height(Control child, int width, boolean flushes) {
    Point known = sizes.get(child);
    if (known == null || known.x != width) {
      int hint = child.getLayoutData() instanceof GridData data ? data.heightHint : SWT.DEFAULT;
      known = new Point(width, child.computeSize(width, hint, flushes).y);
      sizes.put(child, known);
    }
    return known.y;
  }

  @Override
  protected Point computeSize(Composite column, int width, int height, boolean flushes) {
    if (flushes) {
      sizes.clear();
    }
    int inner =
        Math.max(0, (width == SWT.DEFAULT ? column.getClientArea().width : width) - 2 * margin);
    int sum =
        shownIn(column).stream().mapToInt(child -> height(child, inner, flushes) + spacing).sum();
    return new Point(inner + 2 * margin, Math.max(0, sum - spacing) + 2 * margin);
  }

  @Override
  protected void layout(Composite column, boolean flushes) {
    if (flushes) {
      sizes.clear();
    }
    int inner = Math.max(0, column.getClientArea().width - 2 * margin);
    int top = margin;
    for (Control child : shownIn(column)) {
      int height = height(child, inner, flushes);
      child.setBounds(margin, top, inner, height);
      top += height + spacing;
    }
  }
}
