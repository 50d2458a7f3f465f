package org.entasis.topology.domain;

import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.CellFields;
import org.entasis.seeder.Site;
import org.entasis.topology.manufacture.ManufacturingFilter;
import org.entasis.topology.symmetry.SymmetryAverage;
import org.jspecify.annotations.Nullable;

/**
 * Applies the symmetry and manufacturing filters to a density field in turn, and gives the chain
 * rule back through them. The axes are those of the mirror planes.
 */
record ProcessFilterChain(
    CellFields cells,
    ManufacturingFilter filter,
    @Nullable SymmetryAverage folding,
    List<Integer> axes) {
  Site.Filtered of(double[] shares) {
    SymmetryAverage folds = folding;
    Site.Filtered processFilter =
        inBothDirections(filter.processFilter(folds == null ? shares : folds.mean(shares)));
    return folds == null
        ? processFilter
        : new Site.Filtered(
            processFilter.shares(),
            slopes -> folds.pullBack(processFilter.pullBack().apply(slopes)));
  }

  /** As {@link #of}, with nothing in the hollows at inner corners. */
  Site.Filtered clearOf(double[] clearance, double[] shares) {
    Site.Filtered processFilter = of(shares);
    UnaryOperator<double[]> cleared =
        values -> cells.of(cell -> values[cell] * (1 - clearance[cell]));
    return new Site.Filtered(
        cleared.apply(processFilter.shares()),
        slopes -> processFilter.pullBack().apply(cleared.apply(slopes)));
  }

  /** With a mirror across the build direction, material stands only if its image does too. */
  private Site.Filtered inBothDirections(Site.Filtered built) {
    double[] up = filter.buildDirection();
    List<Integer> across = axes.stream().filter(axis -> up != null && up[axis] != 0).toList();
    if (across.isEmpty()) {
      return built;
    }
    double[] least = cells.mirrored(built.shares(), across, Math::min);
    double[] isLeast = cells.of(cell -> built.shares()[cell] == least[cell] ? 1 : 0);
    double[] ties = cells.mirrored(isLeast, across, Double::sum);
    return new Site.Filtered(
        least,
        slopes -> {
          double[] sums = cells.mirrored(slopes, across, Double::sum);
          return built.pullBack().apply(cells.of(cell -> sums[cell] * isLeast[cell] / ties[cell]));
        });
  }
}
