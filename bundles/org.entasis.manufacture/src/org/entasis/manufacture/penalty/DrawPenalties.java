package org.entasis.manufacture.penalty;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.ManufacturingRule.Parting;
import org.jspecify.annotations.Nullable;

/**
 * The per-facet penalty for casting: it is positive where a facet is undercut, or has less than the
 * draft angle towards its half of the mould.
 */
final class DrawPenalties implements FacetPenalties {
  /** A boundary belongs to one half if that has this much more of its area than the other. */
  private static final double MAJORITY = 0.6;

  /**
   * An undercut is cheap to mend, and a mould does not forgive it, so it weighs this many times as
   * much as other faults.
   */
  private static final double WEIGHT = 3;

  /** In cells: a wall that lies deeper than this in a shadow cannot be moved out of it. */
  private static final double DEEPEST_SHADOW = 1.5;

  /** So many bisections find the depth of an undercut to a twentieth of a cell. */
  private static final int BISECTIONS = 5;

  /** The sine of a lean beyond which a facet is a floor or a roof, and no wall. */
  private static final double WALL = 0.5;

  /** In radians: the draft that is aimed at beyond the limit. */
  private static final double SPARE = Math.toRadians(1) / 2;

  private final Workpiece body;
  private final double[] direction;
  private final double angle;
  private final Parting parting;

  /** The height of the mirror plane, if the mould parts on one. */
  private final double height;

  private final double cell;

  /** By boundary: 1 if all of it faces along the direction, and −1 if all faces against it. */
  private final Map<Integer, Double> leanings = new HashMap<>();

  DrawPenalties(Workpiece body, ManufacturingRule.Draw rule, double cell) {
    this.body = body;
    direction = rule.direction();
    angle = rule.angle();
    parting = rule.parting();
    height = rule.mirror().orElse(0);
    this.cell = cell;
    if (parting == Parting.CREASED) {
      IntStream.range(0, body.surface().facetCount())
          .boxed()
          .collect(Collectors.groupingBy(body.boundary()::applyAsInt))
          .forEach((boundary, facets) -> leanings.put(boundary, leaning(facets)));
    }
  }

  private double leaning(List<Integer> facets) {
    return facets.stream().mapToDouble(f -> facing(f) * body.surface().measure(f)).sum()
        / facets.stream().mapToDouble(body.surface()::measure).sum();
  }

  private double facing(int facet) {
    return Math.copySign(1, Vectors.dot(body.surface().areaNormal(facet), direction));
  }

  @Override
  public @Nullable FacetPenalty at(int facet, double[] point) {
    double side = side(facet, point);
    if (side == 0) {
      return null;
    }
    double goal = Math.sin(angle + SPARE);
    double[] normal = body.surface().normal(facet);
    double depth =
        parting == Parting.MIRROR || parting == Parting.SMOOTH
            ? shadowDepth(point, normal, side)
            : 0;
    return new FacetPenalty(
        facet,
        (own, far) -> {
          double lacking = Math.max(0, goal - side * Vectors.dot(own.normal(), direction));
          double moved = Vectors.height(own.point(), point, normal);
          double shaded = depth == 0 ? 0 : Math.max(0, depth - moved) / cell;
          return WEIGHT * (lacking * lacking + shaded * shaded);
        });
  }

  /**
   * How far a wall must move out to be clear of a fixed face that stands over it, such as a boss's.
   * No slope of its own would mend that. It is 0 if none does.
   */
  private double shadowDepth(double[] point, double[] normal, double side) {
    DoublePredicate isShaded =
        out -> isHidden(Vectors.plus(point, out, normal), side, body.isShaped().negate());
    double shaded = 0;
    double clear = DEEPEST_SHADOW * cell;
    if (Math.abs(Vectors.dot(normal, direction)) > WALL
        || !isShaded.test(shaded)
        || isShaded.test(clear)) {
      return 0;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (shaded + clear) / 2;
      if (isShaded.test(middle)) {
        shaded = middle;
      } else {
        clear = middle;
      }
    }
    return clear;
  }

  /**
   * The side from which a facet is to be in view. It is 0 on a smooth parting line, which may face
   * either.
   */
  private double side(int facet, double[] point) {
    if (parting == Parting.MIRROR) {
      return Math.signum(Vectors.dot(point, direction) - height);
    }
    double leaning =
        parting == Parting.FLAT ? 1 : leanings.getOrDefault(body.boundary().applyAsInt(facet), 0.0);
    if (Math.abs(leaning) > MAJORITY) {
      return Math.signum(leaning);
    }
    double own = facing(facet);
    if (isHidden(point, own)) {
      return -own;
    }
    return parting == Parting.CREASED
            || isHidden(Vectors.plus(point, 0.1 * cell, body.surface().normal(facet)), -own)
        ? own
        : 0;
  }

  /** Whether the way out along the direction, or against it, meets the body. */
  private boolean isHidden(double[] point, double side) {
    return isHidden(point, side, facet -> true);
  }

  private boolean isHidden(double[] point, double side, IntPredicate hides) {
    IntPredicate blocks = other -> side * facing(other) < 0 && hides.test(other);
    double[] out = Vectors.times(side, direction);
    return body.tree().firstHit(point, out, Double.MAX_VALUE, blocks) != null;
  }
}
