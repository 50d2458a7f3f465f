package org.entasis.ui.session;

import java.util.List;
import org.entasis.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/** How a study and its results are drawn. */
public final class Look {
  /** Null for plain material. */
  public ResultField.@Nullable Quantity quantity = ResultField.Quantity.STRESS;

  /** Which load case or mode is shown, counting round and round. */
  public int view;

  public boolean isDeformed;
  public boolean showsGrid;
  public boolean showsStripes;

  /** Whether a result gives way to the part that it came from. */
  public boolean showsBefore;

  /** The axis across which a solid is cut open, or -1. */
  public int sectionAxis = -1;

  /** From 0 to 1 across the body. */
  public double sectionPlace = 0.5;

  /** The point that the view is to fly to, and then marks. A new array asks again. */
  public double @Nullable [] focus;

  /** The ends that have been clicked for measuring. Null unless that is going on. */
  public @Nullable List<double[]> ruler;

  @Nullable ResultField selectedCase(@Nullable ResultField field) {
    return field == null ? null : field.views().get(view % field.views().size());
  }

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
