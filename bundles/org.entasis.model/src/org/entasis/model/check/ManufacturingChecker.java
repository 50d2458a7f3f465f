package org.entasis.model.check;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Draw;
import org.entasis.model.study.Overhang;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.SymmetryElement;
import org.entasis.model.value.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Checks a step's symmetry and its manufacturing limits, each by itself and then against the
 * others.
 */
record ManufacturingChecker(FaultCollector faults) {
  /** With more sectors, each would be narrower than any member. */
  private static final int MAX_SECTORS = 72;

  /** In degrees. Moulds have a few, and forging dies up to about ten. */
  private static final int MAX_DRAFT_DEGREES = 30;

  /** For direction cosines and relative lengths. Studies give coordinates to about six digits. */
  private static final double TOLERANCE = 1e-6;

  void check(Step step) {
    boolean isValid = check(step.getSymmetry());
    if (step instanceof ShapeStep shape && checkLimits(shape) && isValid) {
      checkExtrusion(shape);
      Draw draw = shape.getDraw();
      if (draw != null) {
        checkInvariantUnderSymmetry(
            step, draw.getDirection(), !Objects.equals(draw.getSides(), 1), "draw");
      }
    }
  }

  /**
   * Checks that a list's mirror planes and cyclic axis are compatible. Returns whether they are.
   */
  boolean check(List<SymmetryElement> symmetry) {
    if (symmetry.stream().filter(element -> !check(element)).count() > 0) {
      return false;
    }
    List<SymmetryElement> axes =
        symmetry.stream().filter(each -> each.getCyclic() != null).toList();
    if (axes.isEmpty()) {
      return true;
    }
    SymmetryElement axis = axes.get(0);
    double[] point = (faults.dimension == 2 ? axis.getCenter() : axis.getFrom()).toArray();
    boolean isValid =
        faults.require(
            axes.size() == 1,
            axes.get(axes.size() - 1),
            "cyclic",
            "a shape can repeat about only one axis. Remove one of them.");
    Set<Integer> planesThroughAxis = new HashSet<>();
    for (SymmetryElement mirror :
        symmetry.stream().filter(each -> each.getCyclic() == null).toList()) {
      SymmetryPlane plane = SymmetryPlane.of(mirror).orElseThrow();
      int a = plane.axis();
      double place = plane.position();
      double along = Math.abs(direction(axis)[a]);
      boolean containsAxis =
          along < TOLERANCE && Math.abs(point[a] - place) <= TOLERANCE * Math.abs(place);
      isValid &=
          faults.require(
              containsAxis || along > 1 - TOLERANCE,
              mirror,
              plane.axisName(),
              "this plane and the sectors cannot both hold. Put the plane through their axis, or square across it.");
      if (containsAxis) {
        planesThroughAxis.add(a);
      }
    }
    return faults.require(
            planesThroughAxis.size() < 2 || axis.getCyclic() % 2 == 0,
            axis,
            "cyclic",
            "two planes through the axis make an even number of sectors. Remove a plane, or change the number.")
        && isValid;
  }

  private double[] direction(SymmetryElement axis) {
    return faults.dimension == 2
        ? Vectors.axis(3, 2)
        : Vectors.direction(axis.getFrom().toArray(), axis.getTo().toArray());
  }

  private boolean check(SymmetryElement element) {
    if (element.getCyclic() == null) {
      return faults.require(
              FaultCollector.countSet(element, "from", "to", "center") == 0,
              element,
              "cyclic",
              "an axis needs the number of its sectors. Add one, as in 'cyclic: 6'.")
          && faults.require(
              FaultCollector.countSet(element, "x", "y", "z") == 1,
              element,
              "x",
              "a mirror plane has one axis. Write each on its own, as in [{x: 0}, {y: 0}].")
          && faults.checkNoZInPlane(element.getZ() != null, element, "z", -1);
    }
    faults.checkRange(element, "cyclic", 2, MAX_SECTORS);
    boolean isPlane = faults.dimension == 2;
    return faults.require(
            FaultCollector.countSet(element, "x", "y", "z") == 0,
            element,
            "cyclic",
            "a mirror plane is an entry of its own. Write it after this one.")
        && faults.require(
            FaultCollector.countSet(element, "center") == (isPlane ? 1 : 0)
                && FaultCollector.countSet(element, "from", "to") == (isPlane ? 0 : 2),
            element,
            "cyclic",
            isPlane
                ? "in 2D the sectors lie about a point. Give 'center', and no 'from' or 'to'."
                : "in 3D the sectors lie about an axis. Give two points on it, as 'from' and 'to', and no 'center'.")
        && faults.checkCoordinates(element, "from", "to", "center")
        && faults.require(
            isPlane || Vectors.distance(element.getFrom().toArray(), element.getTo().toArray()) > 0,
            element,
            "to",
            "the axis has no direction. Give two different points.");
  }

  /** Returns whether the directions of draw, overhang and extrusion are valid. */
  private boolean checkLimits(ShapeStep step) {
    faults.checkPositive(step, "minThickness");
    faults.checkPositive(step, "maxThickness");
    faults.require(
        step.getMinThickness() == null
            || step.getMaxThickness() == null
            || step.getMinThickness() < step.getMaxThickness(),
        step,
        "maxThickness",
        "'max-thickness' is not above 'min-thickness', so no wall can meet both. Raise it: where two walls join, a ball of about 1.5 times their thickness fits.");
    boolean isValid =
        faults.require(
                step.getExtrude() == null || faults.dimension == 3,
                step,
                "extrude",
                "a plane body is cut right through already. Remove 'extrude'.")
            && check(step.getExtrude(), step, "extrude");
    Draw draw = step.getDraw();
    if (draw != null) {
      isValid &= check(draw.getDirection(), draw, "direction");
      faults.checkRange(draw, "sides", 1, 2);
      faults.require(
          draw.getAngle() == null || draw.getAngle() >= 0 && draw.getAngle() <= MAX_DRAFT_DEGREES,
          draw,
          "angle",
          "the angle is the draft. Give degrees from 0 to " + MAX_DRAFT_DEGREES + ".");
    }
    Overhang overhang = step.getOverhang();
    if (overhang != null) {
      isValid &= check(overhang.getDirection(), overhang, "direction");
      faults.require(
          overhang.getAngle() == null || overhang.getAngle() >= 10 && overhang.getAngle() <= 80,
          overhang,
          "angle",
          "the angle is how far a wall may lean from the build direction. Give degrees from 10 to 80.");
    }
    return isValid;
  }

  private boolean check(@Nullable Direction direction, EObject object, String feature) {
    if (direction == null) {
      return true;
    }
    int d = faults.dimension;
    int size = direction.vector().size();
    boolean isValid =
        (direction.axis().isEmpty() ? size == d : size <= d) && Vectors.norm(direction.unit(d)) > 0;
    String advice = "Give an axis such as y, or " + d + " numbers that are not all zero.";
    return faults.require(
        isValid, object, feature, "this is no direction in a " + d + "D analysis. " + advice);
  }

  private void checkExtrusion(ShapeStep step) {
    Direction direction = step.getExtrude();
    if (direction == null) {
      return;
    }
    checkInvariantUnderSymmetry(step, direction, true, "extrude");
    Draw draw = step.getDraw();
    faults.require(
        draw == null
            || draw.getAngle() == null
            || draw.getAngle() == 0
            || Math.abs(Vectors.dot(draw.getDirection().unit(3), direction.unit(3)))
                < 1 - TOLERANCE,
        step,
        "extrude",
        "the walls of an extrusion have no draft along it. Remove 'extrude', or the 'angle' of 'draw'.");
  }

  /**
   * Each symmetry must map a process direction to itself, or to its reverse if the process is the
   * same from both ends.
   */
  private void checkInvariantUnderSymmetry(
      Step step, Direction direction, boolean mayReverse, String feature) {
    double[] unit = direction.unit(3);
    for (SymmetryElement element : step.getSymmetry()) {
      boolean isAxis = element.getCyclic() != null;
      double along =
          Math.abs(
              isAxis
                  ? Vectors.dot(unit, direction(element))
                  : unit[SymmetryPlane.of(element).orElseThrow().axis()]);
      boolean isParallel = along > 1 - TOLERANCE;
      boolean isNormal = along < TOLERANCE;
      boolean isTwoSidedDraw = mayReverse && feature.equals("draw");
      boolean isInvariant =
          isAxis
              ? isParallel || isTwoSidedDraw && isNormal && element.getCyclic() == 2
              : isNormal || isTwoSidedDraw || mayReverse && isParallel;
      String fault = "this direction and the step's symmetry cannot both hold. ";
      String advice =
          isAxis
              ? "Give the direction of the axis, or remove 'cyclic'."
              : "Give a direction within the mirror plane, or remove the plane.";
      faults.require(isInvariant, step, feature, fault + advice);
    }
  }
}
