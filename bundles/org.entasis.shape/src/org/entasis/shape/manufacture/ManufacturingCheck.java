package org.entasis.shape.manufacture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.shape.thickness.WallThickness;
import org.jspecify.annotations.Nullable;

/**
 * A rule measured on a finished surface, at the middle of each facet's part in each cell. It shares
 * nothing with what the optimiser pays but the casting of rays.
 *
 * @param shaped the share in percent of the surface that a step shapes which breaks the rule
 * @param whole the same for the whole body, with the faces that the step could not change
 * @param thinnest the least thickness of the shaped surface, for a rule on thickness
 * @param thickness what all but a small share of it has
 * @param thinnestAt where the least thickness is, or null if the step shapes nothing
 */
public record ManufacturingCheck(
    double shaped,
    double whole,
    double thinnest,
    double thickness,
    double @Nullable [] thinnestAt) {
  /** In percent. Where a trimming surface grazes a face of the part, it leaves a feather edge. */
  public static final double FEATHER = 0.2;

  private record Spot(
      double[] place, boolean isShaped, double area, boolean isBroken, double thickness) {}

  /** A wall is the step's work if either of its sides is, and is measured from both. */
  private static Spot spot(
      ManufacturingRule rule,
      Workpiece body,
      int facet,
      Fragment fragment,
      IntPredicate isShaped,
      double reach) {
    FacetTree.Hit far =
        rule instanceof ManufacturingRule.Thickness
            ? WallThickness.farSide(body.tree(), facet, fragment.middle(), reach)
            : null;
    return new Spot(
        fragment.middle(),
        isShaped.test(facet) || far != null && isShaped.test(far.facet()),
        fragment.measure(),
        rule.isBrokenAt(body, facet, fragment.middle()),
        far == null ? reach : far.distance());
  }

  static ManufacturingCheck of(
      ManufacturingRule rule,
      Design design,
      Predicate<Shape> isShaped,
      Grid grid,
      Workers workers) {
    Surface surface = design.surface();
    Workpiece body = new Workpiece(surface);
    GridCutter cutter = new GridCutter(grid);
    double reach = surface.bounds().diagonal();
    IntPredicate moves = f -> isShaped.test(design.shapes().get(design.body().operands()[f]));
    List<Spot> spots =
        workers
            .map(
                32,
                task -> {
                  List<Spot> own = new ArrayList<>();
                  IntStream.iterate(task, f -> f < surface.facetCount(), f -> f + 32)
                      .forEach(
                          f ->
                              cutter.cut(
                                  surface,
                                  f,
                                  (cell, fragment) ->
                                      own.add(spot(rule, body, f, fragment, moves, reach))));
                  return own;
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    List<Spot> shaped =
        spots.stream()
            .filter(Spot::isShaped)
            .sorted(Comparator.comparingDouble(Spot::thickness))
            .toList();
    double spare = FEATHER / 100 * area(shaped.stream());
    double thickness = reach;
    for (int i = 0; i < shaped.size() && spare >= 0; i++) {
      thickness = shaped.get(i).thickness;
      spare -= shaped.get(i).area;
    }
    return new ManufacturingCheck(
        broken(shaped),
        broken(spots),
        shaped.isEmpty() ? reach : shaped.get(0).thickness,
        thickness,
        shaped.isEmpty() ? null : shaped.get(0).place);
  }

  private static double area(Stream<Spot> spots) {
    return spots.mapToDouble(Spot::area).sum();
  }

  private static double broken(List<Spot> spots) {
    return spots.isEmpty()
        ? 0
        : 100 * area(spots.stream().filter(Spot::isBroken)) / area(spots.stream());
  }
}
