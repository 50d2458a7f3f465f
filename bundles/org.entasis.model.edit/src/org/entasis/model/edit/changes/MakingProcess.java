package org.entasis.model.edit.changes;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.model.study.Draw;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Direction;
import org.jspecify.annotations.Nullable;

/** The ways of making a part that the workbench offers. Each stands for some of a step's limits. */
public enum MakingProcess {
  ANY("Any way"),
  PRINTED("Printed"),
  MILLED_FROM_ONE_SIDE("Milled from one side"),
  MILLED_FROM_TWO_SIDES("Milled from two sides"),
  CAST("Cast or moulded"),
  CUT_FROM_PLATE("Cut from plate");

  /** In degrees. Sand casting needs about this much, and dies and moulds less. */
  private static final double USUAL_DRAFT = 3;

  /** In degrees. Most printers build this slope without supports. */
  private static final double USUAL_OVERHANG = 45;

  private final String words;

  MakingProcess(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** The one that a step's limits come nearest to. */
  public static MakingProcess of(ShapeStep step) {
    Draw draw = step.getDraw();
    if (step.getExtrude() != null) {
      return CUT_FROM_PLATE;
    }
    if (draw == null) {
      return step.getOverhang() == null ? ANY : PRINTED;
    }
    return draw.getAngle() != null
        ? CAST
        : Objects.equals(draw.getSides(), 1) ? MILLED_FROM_ONE_SIDE : MILLED_FROM_TWO_SIDES;
  }

  /** The direction of a step's process, or null if it has none. */
  public static @Nullable Direction directionOf(ShapeStep step) {
    return switch (of(step)) {
      case ANY -> null;
      case PRINTED -> step.getOverhang().getDirection();
      case CUT_FROM_PLATE -> step.getExtrude();
      default -> step.getDraw().getDirection();
    };
  }

  /**
   * Gives a step this process's limits, in place of any other's. A part is made across its shortest
   * side.
   */
  public void applyTo(ShapeStep step, Box part) {
    int shortest =
        IntStream.range(0, part.dimension())
            .boxed()
            .min(
                Comparator.<Integer>comparingDouble(part::extent)
                    .thenComparing(Comparator.reverseOrder()))
            .orElseThrow();
    Direction direction = PartChanges.axis("xyz".substring(shortest, shortest + 1));
    step.setExtrude(this == CUT_FROM_PLATE ? direction : null);
    step.setOverhang(this == PRINTED ? StudyFactory.eINSTANCE.createOverhang() : null);
    step.setDraw(
        EnumSet.range(MILLED_FROM_ONE_SIDE, CAST).contains(this)
            ? StudyFactory.eINSTANCE.createDraw()
            : null);
    if (step.getOverhang() != null) {
      step.getOverhang().setDirection(direction);
      step.getOverhang().setAngle(USUAL_OVERHANG);
    }
    if (step.getDraw() != null) {
      step.getDraw().setDirection(direction);
      step.getDraw().setAngle(this == CAST ? Double.valueOf(USUAL_DRAFT) : null);
      step.getDraw().setSides(this == MILLED_FROM_ONE_SIDE ? Integer.valueOf(1) : null);
    }
  }
}
