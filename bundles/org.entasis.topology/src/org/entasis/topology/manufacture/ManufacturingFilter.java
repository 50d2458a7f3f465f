package org.entasis.topology.manufacture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.seeder.Site;
import org.jspecify.annotations.Nullable;

/**
 * Applies a step's manufacturing rules to a density field: as filters during topology optimisation,
 * and as repairs after it.
 */
public final class ManufacturingFilter {

  /** The corbels under one round of props may end in new tips. */
  private static final int MAX_PROPPINGS = 3;

  private final double thinnest;
  private final double thickest;
  private final @Nullable Thickening thickening;
  private final @Nullable CastingFilter casting;
  private final @Nullable OverhangFilter print;
  private final double @Nullable [] buildDirection;

  public ManufacturingFilter(
      List<ManufacturingRule> rules,
      Surface part,
      CellFields cells,
      double[] fill,
      BitSet kept,
      List<Integer> mirrors) {
    thinnest =
        first(rules, ManufacturingRule.MinThickness.class).map(ManufacturingRule::min).orElse(0.0);
    thickest = thickest(rules);
    thickening = thinnest > 0 ? new Thickening(cells, fill, part, thinnest) : null;
    ManufacturingRule.Draw draw = first(rules, ManufacturingRule.Draw.class).orElse(null);
    casting = draw == null ? null : new CastingFilter(cells, fill, kept, draw, mirrors);
    ManufacturingRule.Overhang overhang =
        first(rules, ManufacturingRule.Overhang.class).orElse(null);
    print = overhang == null ? null : new OverhangFilter(cells, fill, kept, overhang);
    buildDirection = overhang == null ? null : overhang.direction();
  }

  private static <R extends ManufacturingRule> Optional<R> first(
      List<ManufacturingRule> rules, Class<R> type) {
    return rules.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** The most that some rules allow a member. It is infinite if they do not say. */
  public static double thickest(List<ManufacturingRule> rules) {
    return first(rules, ManufacturingRule.MaxThickness.class)
        .map(ManufacturingRule::max)
        .orElse(Double.POSITIVE_INFINITY);
  }

  public double thinnest() {
    return thinnest;
  }

  public double thickest() {
    return thickest;
  }

  /** See {@link Site#processProjection}. */
  public double[] projected(double[] shares) {
    double[] moved = casting == null && print == null ? shares : shares.clone();
    if (casting != null) {
      casting.project(moved);
    }
    if (print != null) {
      print.project(moved);
    }
    return moved;
  }

  /** See {@link Site#processFilter}. */
  public Site.Filtered processFilter(double[] shares) {
    Site.Filtered drafted =
        casting == null
            ? new Site.Filtered(shares, UnaryOperator.identity())
            : casting.drafted(shares);
    if (print == null) {
      return drafted;
    }
    Site.Filtered built = print.processFilter(drafted.shares());
    return new Site.Filtered(
        built.shares(), slopes -> drafted.pullBack().apply(built.pullBack().apply(slopes)));
  }

  /** Whether {@link #complete} may add anything. */
  public boolean completes() {
    return thickening != null || casting != null || print != null;
  }

  /**
   * Adds what it takes to meet the rules. Material is above a half.
   *
   * @param struts puts material around some cells
   */
  public void complete(double[] material, Function<BitSet, double[]> struts) {
    if (thickening != null) {
      thickening.apply(material);
    }
    if (print != null) {
      print.complete(material);
      for (int round = 0; round < MAX_PROPPINGS; round++) {
        BitSet props = print.props(material);
        if (props.isEmpty()) {
          break;
        }
        double[] added = struts.apply(props);
        Arrays.setAll(material, cell -> Math.max(material[cell], added[cell]));
        if (thickening != null) {
          thickening.apply(material);
        }
        print.complete(material);
      }
    }
    if (casting != null) {
      casting.complete(material);
    }
  }

  /**
   * Fields whose common part is some material. There are two where the halves of a mould are to
   * meet in a crease.
   */
  public List<double[]> halves(double[] material) {
    return casting != null && casting.draw().parting() == ManufacturingRule.Parting.CREASED
        ? casting.halves(material)
        : List.of(material);
  }

  /**
   * The direction in which a mould, or the first of its halves, is drawn. Null if there is none.
   */
  public double @Nullable [] drawDirection() {
    return casting == null ? null : casting.draw().direction();
  }

  /** Null unless the part is printed. */
  public double @Nullable [] buildDirection() {
    return buildDirection;
  }
}
