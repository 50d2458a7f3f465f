package org.entasis.model.edit.changes;

import java.util.Objects;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Scalars;
import org.entasis.model.study.Draw;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The processes that the workbench offers. Each is a preset of a step's draw, overhang and
 * extrusion constraints.
 */
public enum ManufacturingProcess {
  ANY("Any way"),
  PRINTED("Printed"),
  MILLED_FROM_ONE_SIDE("Milled from one side"),
  MILLED_FROM_TWO_SIDES("Milled from two sides"),
  CAST("Cast or moulded"),
  CUT_FROM_PLATE("Cut from plate");

  /** In degrees. Sand casting needs about this much, and dies and moulds less. */
  private static final double DEFAULT_DRAFT_DEGREES = 3;

  /** In degrees. Most printers build this slope without supports. */
  private static final double DEFAULT_OVERHANG_DEGREES = 45;

  private final String label;

  ManufacturingProcess(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The process that best matches a step's constraints. */
  public static ManufacturingProcess of(ShapeStep step) {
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
   * Replaces a step's process constraints by this one's, directed along the part's shortest side.
   */
  public void applyTo(ShapeStep step, Box part) {
    IntStream lastAxisFirst = IntStream.of(2, 1, 0).filter(a -> a < part.dimension());
    int shortest = Scalars.argMin(lastAxisFirst, part::extent);
    Direction direction = StudyParts.axis("xyz".substring(shortest, shortest + 1));
    step.setExtrude(this == CUT_FROM_PLATE ? direction : null);
    step.setOverhang(null);
    step.setDraw(null);
    if (this == PRINTED) {
      step.setOverhang(StudyFactory.eINSTANCE.createOverhang());
      step.getOverhang().setDirection(direction);
      step.getOverhang().setAngle(DEFAULT_OVERHANG_DEGREES);
    } else if (this != ANY && this != CUT_FROM_PLATE) {
      step.setDraw(StudyFactory.eINSTANCE.createDraw());
      step.getDraw().setDirection(direction);
      step.getDraw().setAngle(this == CAST ? Double.valueOf(DEFAULT_DRAFT_DEGREES) : null);
      step.getDraw().setSides(this == MILLED_FROM_ONE_SIDE ? Integer.valueOf(1) : null);
    }
  }
}
