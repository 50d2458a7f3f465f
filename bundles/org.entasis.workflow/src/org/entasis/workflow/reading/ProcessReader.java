package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.MirrorPlane;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.model.study.Draw;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.SymmetryElement;

/** Reads how a step's part is made: its manufacturing limits and its symmetry. */
public final class ProcessReader {
  private static final double DEFAULT_OVERHANG_DEGREES = 45;

  /** In cells: a ripple that hangs by less is below what the analysis resolves. */
  private static final double SHORTEST_TIP = 0.25;

  private ProcessReader() {}

  public static List<ManufacturingRule> rules(Step step, int dimension, double cell) {
    return List.copyOf(rulesWithKeys(step, dimension, cell).keySet());
  }

  static Map<ManufacturingRule, String> rulesWithKeys(Step any, int dimension, double cell) {
    Map<ManufacturingRule, String> rules = new LinkedHashMap<>();
    if (!(any instanceof ShapeStep step)) {
      return rules;
    }
    if (step.getMinThickness() != null) {
      rules.put(new ManufacturingRule.MinThickness(step.getMinThickness()), "min-thickness");
    }
    if (step.getMaxThickness() != null) {
      rules.put(new ManufacturingRule.MaxThickness(step.getMaxThickness()), "max-thickness");
    }
    if (step.getExtrude() != null) {
      rules.put(new ManufacturingRule.Extrusion(step.getExtrude().unit(dimension)), "extrude");
    }
    Draw draw = step.getDraw();
    if (draw != null) {
      double[] along = draw.getDirection().unit(dimension);
      rules.put(
          new ManufacturingRule.Draw(
              along,
              Math.toRadians(requireNonNullElse(draw.getAngle(), 0.0)),
              Objects.equals(draw.getSides(), 1),
              symmetry(step.getSymmetry()).mirrors().stream()
                  .filter(mirror -> Math.abs(along[mirror.axis()]) == 1)
                  .mapToDouble(mirror -> along[mirror.axis()] * mirror.place())
                  .findFirst()),
          "draw");
    }
    if (step.getOverhang() != null) {
      double[] up = step.getOverhang().getDirection().unit(dimension);
      rules.put(
          new ManufacturingRule.Overhang(
              up,
              Math.toRadians(
                  requireNonNullElse(step.getOverhang().getAngle(), DEFAULT_OVERHANG_DEGREES))),
          "overhang");
      rules.put(new ManufacturingRule.NoTips(up, SHORTEST_TIP * cell), "overhang");
    }
    return rules;
  }

  /**
   * Whether the faces that a kept solid would bare could not be made, or would spoil the sectors.
   */
  public static boolean governsEveryFace(ShapeStep step) {
    Draw draw = step.getDraw();
    return step.getExtrude() != null
        || step.getSymmetry().stream().anyMatch(each -> each.getCyclic() != null)
        || draw != null
            && (Objects.equals(draw.getSides(), 1) || requireNonNullElse(draw.getAngle(), 0.0) > 0);
  }

  public static Symmetry symmetry(Step step, int dimension) {
    Symmetry given = symmetry(step.getSymmetry());
    return new Symmetry(
        given.mirrors(),
        given.cyclic(),
        step instanceof ShapeStep shape && shape.getExtrude() != null
            ? shape.getExtrude().unit(dimension)
            : null);
  }

  public static Symmetry symmetry(List<SymmetryElement> elements) {
    return new Symmetry(
        elements.stream()
            .filter(each -> each.getCyclic() == null)
            .map(ProcessReader::plane)
            .toList(),
        elements.stream()
            .filter(each -> each.getCyclic() != null)
            .map(ProcessReader::axis)
            .findFirst()
            .orElse(null),
        null);
  }

  private static MirrorPlane plane(SymmetryElement mirror) {
    int axis = mirror.getX() != null ? 0 : mirror.getY() != null ? 1 : 2;
    return new MirrorPlane(
        axis,
        axis == 0 ? mirror.getX() : axis == 1 ? mirror.getY() : mirror.getZ(),
        new ModelOrigin(mirror));
  }

  private static CyclicAxis axis(SymmetryElement axis) {
    return axis.getCenter() != null
        ? new CyclicAxis(
            axis.getCyclic(), axis.getCenter().toArray(), Vectors.axis(3, 2), new ModelOrigin(axis))
        : new CyclicAxis(
            axis.getCyclic(),
            axis.getFrom().toArray(),
            Vectors.direction(axis.getFrom().toArray(), axis.getTo().toArray()),
            new ModelOrigin(axis));
  }
}
