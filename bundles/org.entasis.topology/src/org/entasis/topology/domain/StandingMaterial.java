package org.entasis.topology.domain;

import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.CellFields;
import org.entasis.seeder.Site;
import org.entasis.topology.manufacture.ManufacturingFilter;
import org.entasis.topology.symmetry.Folding;
import org.jspecify.annotations.Nullable;

/**
 * What stands of a seeder's material under the symmetry and the manufacturing limits, with its
 * derivative. The axes are those of the mirrors.
 */
record StandingMaterial(
    CellFields cells, ManufacturingFilter filter, @Nullable Folding folding, List<Integer> axes) {
  Site.Standing of(double[] shares) {
    Folding folds = folding;
    Site.Standing standing =
        inBothDirections(filter.standing(folds == null ? shares : folds.mean(shares)));
    return folds == null
        ? standing
        : new Site.Standing(
            standing.shares(), slopes -> folds.pullBack(standing.pullBack().apply(slopes)));
  }

  /** As {@link #of}, with nothing in the hollows at inner corners. */
  Site.Standing clearOf(double[] clearance, double[] shares) {
    Site.Standing standing = of(shares);
    UnaryOperator<double[]> cleared =
        values -> cells.of(cell -> values[cell] * (1 - clearance[cell]));
    return new Site.Standing(
        cleared.apply(standing.shares()),
        slopes -> standing.pullBack().apply(cleared.apply(slopes)));
  }

  /** With a mirror across the build direction, material stands only if its image does too. */
  private Site.Standing inBothDirections(Site.Standing built) {
    double[] up = filter.buildDirection();
    List<Integer> across = axes.stream().filter(axis -> up != null && up[axis] != 0).toList();
    if (across.isEmpty()) {
      return built;
    }
    double[] least = cells.mirrored(built.shares(), across, Math::min);
    double[] isLeast = cells.of(cell -> built.shares()[cell] == least[cell] ? 1 : 0);
    double[] ties = cells.mirrored(isLeast, across, Double::sum);
    return new Site.Standing(
        least,
        slopes -> {
          double[] sums = cells.mirrored(slopes, across, Double::sum);
          return built.pullBack().apply(cells.of(cell -> sums[cell] * isLeast[cell] / ties[cell]));
        });
  }
}
