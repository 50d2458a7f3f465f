package org.entasis.ui.session;

import java.util.List;
import org.entasis.workflow.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/** The user's choices of how a study and its results are drawn. */
public final class DisplayOptions {
  /** The field that is plotted, or null for none. */
  public ResultField.@Nullable Quantity quantity = ResultField.Quantity.STRESS;

  /** The load case or mode on display, modulo their number. */
  public int caseIndex;

  public boolean isDeformed;
  public boolean showsGrid;
  public boolean showsZebraStripes;

  /** Whether the original part is shown in place of a run's result. */
  public boolean showsOriginal;

  /** The axis across which a solid is cut open, or -1. */
  public int sectionAxis = -1;

  /** From 0 to 1 across the body. */
  public double sectionFraction = 0.5;

  /** The point to zoom to and mark. Assigning a new array zooms again. */
  public double @Nullable [] focus;

  /** The points clicked with the measuring tool. Null while that is off. */
  public @Nullable List<double[]> measuredPoints;

  @Nullable ResultField selectedCase(@Nullable ResultField field) {
    return field == null
        ? null
        : field.casesAndModes().get(caseIndex % field.casesAndModes().size());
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
