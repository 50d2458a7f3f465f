package org.entasis.manufacture.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.FacetSampler;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.manufacture.ManufacturingRule;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far a surface meets one manufacturing rule, by sampling it and casting rays. Any
 * number of threads may use it.
 */
public final class Inspector {
  /**
   * The cosine between two outward normals below which their faces are the sides of a wall, and not
   * of an edge.
   */
  private static final double OPPOSITE = -Math.sqrt(0.5);

  /** The cosine between a wall's normals, 15° from opposite, beyond which it tapers. */
  private static final double PARALLEL = -0.966;

  /** In minimum thicknesses: a thicker wall cannot taper below the limit within a facet. */
  private static final double NEAR_LIMIT = 1.1;

  private static final int TASKS = 32;

  private final ManufacturingRule rule;
  private final Workpiece body;
  private final Surface surface;
  private final double bed;
  private final double diagonal;

  /** The largest ball or the longest tip. */
  private final Optional<Flaw> largest;

  /** The balls that are too large, or the tips that are too long. The worst is first. */
  private final List<Flaw> flaws;

  private record Spot(
      double[] place,
      boolean isShaped,
      double area,
      boolean isBroken,
      double wall,
      boolean tapers) {}

  public Inspector(ManufacturingRule rule, Workpiece body) {
    this.rule = rule;
    this.body = body;
    surface = body.surface();
    diagonal = surface.bounds().diagonal();
    bed =
        rule instanceof ManufacturingRule.Overhang print
            ? body.bed(print.direction())
            : rule instanceof ManufacturingRule.Draw draw && draw.isOneSided()
                ? body.bed(draw.direction())
                : Double.NEGATIVE_INFINITY;
    List<Flaw> all =
        rule instanceof ManufacturingRule.MaxThickness
            ? InscribedBalls.of(body, rule.max())
            : rule instanceof ManufacturingRule.NoTips tips
                ? HangingTips.of(body, tips.direction())
                : List.of();
    largest = all.stream().max(Comparator.comparingDouble(Flaw::size));
    flaws =
        all.stream()
            .filter(flaw -> flaw.size() > (1 + rule.slack()) * rule.max())
            .sorted(Comparator.comparingDouble(flaw -> -flaw.size()))
            .toList();
  }

  /** The surface is sampled about as finely as a grid. */
  public Inspection inspect(Grid grid, Workers workers) {
    // Short rays are quick, and the thinnest wall is mostly near its limit.
    Inspection near = inspect(grid, workers, 2 * rule.min());
    return rule instanceof ManufacturingRule.MinThickness
            && near.worstAt() != null
            && near.value() > 2 * rule.min()
        ? inspect(grid, workers, Double.MAX_VALUE)
        : near;
  }

  private Inspection inspect(Grid grid, Workers workers, double reach) {

    List<Spot> spots =
        workers.map(TASKS, task -> spots(task, grid, reach)).stream()
            .flatMap(List::stream)
            .toList();
    List<Spot> shaped = spots.stream().filter(Spot::isShaped).toList();
    Optional<Flaw> worst =
        rule instanceof ManufacturingRule.MinThickness
            ? shaped.stream()
                .min(Comparator.comparingDouble(Spot::wall))
                .map(spot -> new Flaw(spot.place, spot.wall))
            : largest;
    double none = rule instanceof ManufacturingRule.MinThickness ? diagonal : 0;
    double value = rule.isLength() ? worst.map(Flaw::size).orElse(none) : broken(shaped);
    return new Inspection(
        value, broken(shaped), broken(spots), worst.map(Flaw::place).orElse(null));
  }

  private List<Spot> spots(int task, Grid grid, double reach) {
    List<Spot> spots = new ArrayList<>();
    FacetSampler sampler = new FacetSampler(surface, grid);
    for (int f = task; f < surface.facetCount(); f += TASKS) {
      int facet = f;
      sampler.sample(facet, (point, area) -> spots.add(worstAround(facet, point, area, reach)));
    }
    return spots;
  }

  /**
   * A wall that tapers is thinnest where one of its sides ends, which may be anywhere on a facet.
   */
  private Spot worstAround(int facet, double[] point, double area, double reach) {
    Spot worst = spot(facet, point, area, reach);
    if (worst.tapers && worst.wall < NEAR_LIMIT * rule.min()) {
      for (double[] other : body.pointsAround(facet, point)) {
        Spot spot = spot(facet, other, area, reach);
        worst = spot.wall < worst.wall ? spot : worst;
      }
    }
    return worst;
  }

  private static double broken(List<Spot> spots) {
    double broken = spots.stream().filter(Spot::isBroken).mapToDouble(Spot::area).sum();
    return spots.isEmpty() ? 0 : 100 * broken / spots.stream().mapToDouble(Spot::area).sum();
  }

  /** Whether the surface nearest to a point, within reach, breaks the rule. */
  public boolean isBrokenNear(double[] point, double reach) {
    FacetTree.Hit hit = body.tree().nearestWithin(point, reach);
    if (hit == null) {
      return false;
    }
    double[] within = Vectors.lerp(hit.point(), surface.centroid(hit.facet()), 1e-3);
    return spot(hit.facet(), within, 0, rule.min()).isBroken;
  }

  /** A wall is the step's work if either of its sides is, and is measured from both. */
  private Spot spot(int facet, double[] point, double area, double reach) {
    double[] normal = surface.normal(facet);
    boolean isShaped = body.isShaped().test(facet);
    if (!(rule instanceof ManufacturingRule.MinThickness)) {
      return new Spot(point, isShaped, area, isBroken(facet, point, normal), 0, false);
    }
    FacetTree.Hit far = hit(point, Vectors.times(-1, normal), 1, reach);
    double cosine = far == null ? 1 : Vectors.dot(normal, surface.normal(far.facet()));
    if (far == null || !(cosine < OPPOSITE)) {
      return new Spot(point, isShaped, area, false, diagonal, false);
    }
    isShaped |= body.isShaped().test(far.facet());
    boolean isThin = far.distance() < (1 - rule.slack()) * rule.min();
    return new Spot(point, isShaped, area, isThin, far.distance(), cosine > PARALLEL);
  }

  private boolean isBroken(int facet, double[] point, double[] normal) {
    if (rule instanceof ManufacturingRule.Draw draw) {
      double lean = ManufacturingRule.draft(normal, draw.direction());
      double draft = draw.isOneSided() ? lean : Math.abs(lean);
      double[] out = Vectors.times(Math.signum(lean), draw.direction());
      return Vectors.dot(point, draw.direction()) > bed
          && (draft < draw.angle() - ManufacturingRule.ANGLE_SLACK
              || Math.abs(lean) > ManufacturingRule.ANGLE_SLACK
                  && hit(point, out, -1, Double.MAX_VALUE) != null);
    }
    if (rule instanceof ManufacturingRule.Overhang print) {
      return -ManufacturingRule.draft(normal, print.direction())
              > print.angle() + ManufacturingRule.ANGLE_SLACK
          && Vectors.dot(point, print.direction()) > bed;
    }
    if (rule instanceof ManufacturingRule.Extrusion extrusion) {
      double lean = Math.abs(ManufacturingRule.draft(normal, extrusion.direction()));
      // The plate's own top and bottom are no fault.
      return lean > ManufacturingRule.ANGLE_SLACK
          && (body.isShaped().test(facet) || lean < Math.PI / 2 - ManufacturingRule.ANGLE_SLACK);
    }
    // A ball touches the surface at its radius, and a tip reaches its length.
    double reach = rule instanceof ManufacturingRule.MaxThickness ? 0.6 : 1;
    return flaws.stream()
        .anyMatch(flaw -> Vectors.distance(flaw.place(), point) < reach * flaw.size());
  }

  /** Where a ray first leaves the material, for a sense of 1, or enters it, for −1. */
  private FacetTree.@Nullable Hit hit(double[] from, double[] along, int sense, double reach) {
    IntPredicate crosses = other -> sense * Vectors.dot(surface.areaNormal(other), along) > 0;
    return body.tree().firstHit(from, along, reach, crosses);
  }
}
