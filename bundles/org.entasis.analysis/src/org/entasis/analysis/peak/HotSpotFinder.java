package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/** Scans the surface of a model or submodel cell by cell for {@link HotSpot}s. */
final class HotSpotFinder {
  /** Cells to a bend's radius at which the stress in it has settled to about 2%. */
  private static final double CELLS_PER_RADIUS = 8;

  /**
   * In widths of a bend's facets: finer cells would see their corners, which the real part does not
   * have.
   */
  private static final double FINEST_CELL = 0.8;

  /**
   * In cells of the whole model: a tighter fillet or hole counts even within our margin of a
   * singular edge.
   */
  private static final double TIGHT_RADIUS = 3;

  /**
   * As a fraction of the body's diagonal: how near a point must be to lie on a support or a load.
   */
  private static final double ON_PATCH = 1e-7;

  private static final int TASKS = 32;

  private final SolvedDesign solved;
  private final SingularEdges singular;
  private final ConcaveCurvature bends;
  private final Submodel whole;
  private final List<FacetTree> supports;
  private final List<FacetTree> loads;
  private final double onPatch;

  private record Sample(double[] place, double area, double stress) {}

  HotSpotFinder(SolvedDesign solved, SolvedCase loadCase, Submodel whole) {
    this.solved = solved;
    this.whole = whole;
    singular = SingularEdges.of(solved, loadCase);
    bends = ConcaveCurvature.of(solved);
    supports = loadCase.problem().restraints().stream().map(each -> each.surface().tree()).toList();
    loads = loadCase.problem().loads().stream().map(each -> each.surface().tree()).toList();
    onPatch = loadCase.problem().surface().bounds().tolerance(ON_PATCH);
  }

  /** The hot spots of the whole body, and the grid's own peak, which may lie below the surface. */
  List<HotSpot> including(Peak onGrid, double floor) {
    List<HotSpot> spots = new ArrayList<>(in(whole, floor));
    if (spots.stream().allMatch(spot -> spot.stress() < onGrid.value())) {
      double[] place = onGrid.place();
      Surface surface = whole.problem().surface();
      FacetTree.Hit hit = surface.tree().nearestWithin(place, onPatch);
      double residual =
          hit == null || isSupported(place)
              ? 0
              : residual(whole.solution().at(place).gradient(), place, surface.normal(hit.facet()));
      spots.add(
          new HotSpot(
              onGrid.value(),
              place,
              onGrid.value(),
              residual,
              Double.POSITIVE_INFINITY,
              Double.POSITIVE_INFINITY));
    }
    return spots;
  }

  /** The hot spots in a model's trusted part. Below the floor, only centroids are sampled. */
  List<HotSpot> in(Submodel model, double floor) {
    Surface surface = model.problem().surface();
    Grid grid = model.problem().grid();
    GridCutter cutter = new GridCutter(grid);
    Map<Integer, HotSpot> byCell = new TreeMap<>();
    List<List<Sample>> samples =
        Stream.<List<Sample>>generate(ArrayList::new).limit(TASKS).toList();
    solved
        .workers()
        .map(
            TASKS,
            task -> {
              Map<Integer, HotSpot> own = new HashMap<>();
              for (int f = task; f < surface.facetCount(); f += TASKS) {
                int facet = f;
                if (model.bodyFacets()[f] >= 0) {
                  double[] normal = surface.normal(f);
                  cutter.cut(
                      surface,
                      f,
                      (cell, fragment) -> {
                        HotSpot spot =
                            model.trusted().contains(fragment.middle())
                                ? read(model, model.bodyFacets()[facet], normal, fragment, floor)
                                : null;
                        if (spot != null
                            && model.depth() > 0
                            && spot.stress() > 0
                            && Double.isFinite(spot.radius())) {
                          samples
                              .get(task)
                              .add(new Sample(spot.place(), fragment.measure(), spot.stress()));
                        }
                        if (spot != null) {
                          own.merge(grid.cellIndex(cell[0], cell[1], cell[2]), spot, HotSpot::and);
                        }
                      });
                }
              }
              return own;
            })
        .forEach(own -> own.forEach((cell, spot) -> byCell.merge(cell, spot, HotSpot::and)));
    List<Sample> bent = samples.stream().flatMap(List::stream).toList();
    return byCell.values().stream()
        .map(
            spot ->
                model.depth() > 0 && spot.stress() > 0 && Double.isFinite(spot.radius())
                    ? smoothed(spot, bent, model.cellAt(spot.place()))
                    : spot)
        .toList();
  }

  /**
   * Fine cells ripple at the ends of a bend's facets, so its stress is the mean within a cell,
   * weighted to the middle.
   */
  private static HotSpot smoothed(HotSpot spot, List<Sample> samples, double cell) {
    double sum = 0;
    double total = 0;
    for (Sample sample : samples) {
      double weight =
          sample.area * Math.max(0, 1 - Vectors.distance(sample.place, spot.place()) / cell);
      sum += weight * sample.stress;
      total += weight;
    }
    return total == 0
        ? spot
        : new HotSpot(
            Math.min(spot.stress(), sum / total),
            spot.place(),
            spot.highest(),
            spot.residual(),
            spot.radius(),
            spot.wantedCell());
  }

  private @Nullable HotSpot read(
      Submodel model, int bodyFacet, double[] normal, Fragment fragment, double floor) {
    double[] middle = fragment.middle();
    Elasticity material = model.problem().material();
    double[] strain = model.solution().at(middle).gradient();
    double stress = material.vonMises(strain);
    double radius = bends.radius(bodyFacet);
    double cell = model.cellAt(middle);
    if (stress < floor && radius > CELLS_PER_RADIUS * cell || singular.isLeftOutByUser(middle)) {
      return null;
    }
    boolean isSupported = isSupported(middle);
    boolean isTight = !isSupported && radius < TIGHT_RADIUS * whole.cellAt(middle);
    Predicate<double[]> counts =
        point ->
            singular.fade(point) == 1
                || isTight && !singular.isLeftOutByUser(point) && !singular.isWithin(cell, point);
    boolean isCounted = counts.test(middle);
    double residual = isSupported ? 0 : residual(strain, middle, normal);
    double wanted = Math.max(radius / CELLS_PER_RADIUS, FINEST_CELL * bends.width(bodyFacet));
    boolean isBent = !isSupported && (isCounted || isTight) && Double.isFinite(radius);
    HotSpot[] spot = {
      new HotSpot(
          isCounted ? stress : 0,
          middle,
          isCounted || isTight ? stress : 0,
          isCounted || isTight ? residual : 0,
          isBent ? radius : Double.POSITIVE_INFINITY,
          isBent ? wanted : Double.POSITIVE_INFINITY)
    };
    if (stress >= floor && !(model.depth() > 0 && isBent)) {
      fragment.integrate(
          solved.surfaceQuadratureDegree(),
          (point, weight) -> {
            double value = material.vonMises(model.solution().at(point).gradient());
            if (value > spot[0].stress() && counts.test(point)) {
              spot[0] =
                  spot[0].and(
                      new HotSpot(
                          value,
                          point.clone(),
                          value,
                          residual,
                          Double.POSITIVE_INFINITY,
                          Double.POSITIVE_INFINITY));
            }
          });
    }
    return spot[0];
  }

  private boolean isSupported(double[] point) {
    return supports.stream().anyMatch(tree -> tree.nearestWithin(point, onPatch) != null);
  }

  private double residual(double[] strain, double[] point, double[] normal) {
    return Math.abs(
        normalStress(whole.problem().material().totalStress(strain), normal)
            - appliedNormalStress(point, normal));
  }

  private static double normalStress(double[] stress, double[] normal) {
    double sum = 0;
    for (int i = 0; i < stress.length; i++) {
      sum += normal[i / normal.length] * stress[i] * normal[i % normal.length];
    }
    return sum;
  }

  private double appliedNormalStress(double[] point, double[] normal) {
    double sum = 0;
    for (int i = 0; i < loads.size(); i++) {
      SurfaceLoad load = whole.problem().loads().get(i);
      sum +=
          loads.get(i).nearestWithin(point, onPatch) == null
              ? 0
              : Vectors.dot(load.at(point, normal), normal);
    }
    return sum;
  }

  /** Finer cells beside a singular edge would only chase its stress upward. */
  boolean isAtSingularEdge(HotSpot spot, double cell) {
    return singular.isWithin(cell / 2, spot.place());
  }
}
