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
record ProcessChecker(Findings findings) {
  /** A sector of more would be narrower than any member. */
  private static final int MOST_SECTORS = 72;

  /** In degrees. Moulds have a few, and forging dies up to about ten. */
  private static final int MOST_DRAFT = 30;

  /** As a cosine, or as a share of a length. Studies give coordinates to about six digits. */
  private static final double SAME = 1e-6;

  void check(Step step) {
    boolean isSound = check(step.getSymmetry());
    if (step instanceof ShapeStep shape && checkLimits(shape) && isSound) {
      checkExtrusion(shape);
      Draw draw = shape.getDraw();
      if (draw != null) {
        checkKeeps(step, draw.getDirection(), !Objects.equals(draw.getSides(), 1), "draw");
      }
    }
  }

  /** Returns whether a list is sound. */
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
    double[] point = (findings.dimension == 2 ? axis.getCenter() : axis.getFrom()).toArray();
    boolean isSound =
        findings.require(
            axes.size() == 1,
            axes.get(axes.size() - 1),
            "cyclic",
            "a shape can repeat about only one axis. Remove one of them.");
    Set<Integer> holding = new HashSet<>();
    for (SymmetryElement mirror :
        symmetry.stream().filter(each -> each.getCyclic() == null).toList()) {
      SymmetryPlane plane = SymmetryPlane.of(mirror).orElseThrow();
      int a = plane.axis();
      double place = plane.position();
      double along = Math.abs(direction(axis)[a]);
      boolean holds = along < SAME && Math.abs(point[a] - place) <= SAME * Math.abs(place);
      isSound &=
          findings.require(
              holds || along > 1 - SAME,
              mirror,
              plane.axisName(),
              "this plane and the sectors cannot both hold. Put the plane through their axis, or square across it.");
      if (holds) {
        holding.add(a);
      }
    }
    return findings.require(
            holding.size() < 2 || axis.getCyclic() % 2 == 0,
            axis,
            "cyclic",
            "two planes through the axis make an even number of sectors. Remove a plane, or change the number.")
        && isSound;
  }

  private double[] direction(SymmetryElement axis) {
    return findings.dimension == 2
        ? Vectors.axis(3, 2)
        : Vectors.unit(Vectors.minus(axis.getTo().toArray(), axis.getFrom().toArray()));
  }

  private boolean check(SymmetryElement element) {
    if (element.getCyclic() == null) {
      return findings.require(
              Findings.given(element, "from", "to", "center") == 0,
              element,
              "cyclic",
              "an axis needs the number of its sectors. Add one, as in 'cyclic: 6'.")
          && findings.require(
              Findings.given(element, "x", "y", "z") == 1,
              element,
              "x",
              "a mirror plane has one axis. Write each on its own, as in [{x: 0}, {y: 0}].")
          && findings.inPlane(element.getZ() != null, element, "z", -1);
    }
    findings.between(element, "cyclic", 2, MOST_SECTORS);
    boolean isPlane = findings.dimension == 2;
    return findings.require(
            Findings.given(element, "x", "y", "z") == 0,
            element,
            "cyclic",
            "a mirror plane is an entry of its own. Write it after this one.")
        && findings.require(
            Findings.given(element, "center") == (isPlane ? 1 : 0)
                && Findings.given(element, "from", "to") == (isPlane ? 0 : 2),
            element,
            "cyclic",
            isPlane
                ? "in 2D the sectors lie about a point. Give 'center', and no 'from' or 'to'."
                : "in 3D the sectors lie about an axis. Give two points on it, as 'from' and 'to', and no 'center'.")
        && findings.spatial(element, "from", "to", "center")
        && findings.require(
            isPlane || Vectors.distance(element.getFrom().toArray(), element.getTo().toArray()) > 0,
            element,
            "to",
            "the axis has no direction. Give two different points.");
  }

  /** Returns whether the directions are sound. */
  private boolean checkLimits(ShapeStep step) {
    findings.positive(step, "minThickness");
    findings.positive(step, "maxThickness");
    findings.require(
        step.getMinThickness() == null
            || step.getMaxThickness() == null
            || step.getMinThickness() < step.getMaxThickness(),
        step,
        "maxThickness",
        "'max-thickness' is not above 'min-thickness', so no wall can meet both. Raise it: where two walls join, a ball of about 1.5 times their thickness fits.");
    boolean isSound =
        findings.require(
                step.getExtrude() == null || findings.dimension == 3,
                step,
                "extrude",
                "a plane body is cut right through already. Remove 'extrude'.")
            && check(step.getExtrude(), step, "extrude");
    Draw draw = step.getDraw();
    if (draw != null) {
      isSound &= check(draw.getDirection(), draw, "direction");
      findings.between(draw, "sides", 1, 2);
      findings.require(
          draw.getAngle() == null || draw.getAngle() >= 0 && draw.getAngle() <= MOST_DRAFT,
          draw,
          "angle",
          "the angle is the draft. Give degrees from 0 to " + MOST_DRAFT + ".");
    }
    Overhang overhang = step.getOverhang();
    if (overhang != null) {
      isSound &= check(overhang.getDirection(), overhang, "direction");
      findings.require(
          overhang.getAngle() == null || overhang.getAngle() >= 10 && overhang.getAngle() <= 80,
          overhang,
          "angle",
          "the angle is how far a wall may lean from the build direction. Give degrees from 10 to 80.");
    }
    return isSound;
  }

  private boolean check(@Nullable Direction way, EObject object, String feature) {
    int d = findings.dimension;
    return findings.require(
        way == null
            || (way.axis().isEmpty() ? way.vector().size() == d : way.vector().size() <= d)
                && Vectors.norm(way.unit(d)) > 0,
        object,
        feature,
        "this is no direction in a "
            + d
            + "D analysis. Give an axis such as y, or "
            + d
            + " numbers that are not all zero.");
  }

  private void checkExtrusion(ShapeStep step) {
    Direction way = step.getExtrude();
    if (way == null) {
      return;
    }
    checkKeeps(step, way, true, "extrude");
    Draw draw = step.getDraw();
    findings.require(
        draw == null
            || draw.getAngle() == null
            || draw.getAngle() == 0
            || Math.abs(Vectors.dot(draw.getDirection().unit(3), way.unit(3))) < 1 - SAME,
        step,
        "extrude",
        "the walls of an extrusion have no draft along it. Remove 'extrude', or the 'angle' of 'draw'.");
  }

  /**
   * A step's symmetry must take a direction to itself. Where both its ends are alike, it may
   * reverse it.
   */
  private void checkKeeps(Step step, Direction way, boolean mayReverse, String feature) {
    double[] unit = way.unit(3);
    for (SymmetryElement element : step.getSymmetry()) {
      boolean isAxis = element.getCyclic() != null;
      double along =
          Math.abs(
              isAxis
                  ? Vectors.dot(unit, direction(element))
                  : unit[SymmetryPlane.of(element).orElseThrow().axis()]);
      boolean isKept =
          isAxis
              ? along > 1 - SAME
                  || mayReverse
                      && along < SAME
                      && element.getCyclic() == 2
                      && feature.equals("draw")
              : along < SAME || mayReverse && (along > 1 - SAME || feature.equals("draw"));
      findings.require(
          isKept,
          step,
          feature,
          "this direction and the step's symmetry cannot both hold. "
              + (isAxis
                  ? "Give the direction of the axis, or remove 'cyclic'."
                  : "Give a direction within the mirror plane, or remove the plane."));
    }
  }
}
