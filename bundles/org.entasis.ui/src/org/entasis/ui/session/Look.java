package org.entasis.ui.session;

import org.entasis.workflow.interactive.ResultField;

/** How a study and its results are drawn. */
public final class Look {
  public ResultField.Quantity quantity = ResultField.Quantity.STRESS;

  /** Which load case or mode is shown. */
  public int view;

  public boolean isDeformed;
  public boolean showsGrid;
  public boolean showsCage = true;

  /** The axis across which a solid is cut open, or -1. */
  public int sectionAxis = -1;

  /** From 0 to 1 across the body. */
  public double sectionPlace = 0.5;

  public static String name(ResultField.Quantity quantity) {
    return switch (quantity) {
      case STRESS -> "Von Mises stress";
      case DISPLACEMENT -> "Displacement";
      case SHAPE_GRADIENT -> "Shape gradient";
      case TOPOLOGY_DERIVATIVE -> "Topology derivative";
      case UNMAKEABLE -> "Broken manufacturing limits";
    };
  }
}
