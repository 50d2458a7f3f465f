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

/** Steers material on cells towards what some rules allow. */
public final class ManufacturingFilter {
  /** How much dearer it is to change a cell that is kept. */
  private static final double KEPT_WEIGHT = 1000;

  /** The corbels under one round of props may end in new tips. */
  private static final int MOST_PROPPINGS = 3;

  private final double thinnest;
  private final double thickest;
  private final @Nullable Thickening thickening;
  private final @Nullable Mould mould;
  private final @Nullable Print print;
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
    buildDirection =
        first(rules, ManufacturingRule.Overhang.class)
            .map(ManufacturingRule.Overhang::direction)
            .orElse(null);
    thickening = thinnest > 0 ? new Thickening(cells, fill, part, thinnest) : null;
    mould =
        first(rules, ManufacturingRule.Draw.class)
            .map(
                draw ->
                    new Mould(
                        cells,
                        cells.of(
                            cell ->
                                fill[cell] == 0
                                    ? 0
                                    : kept.get(cell) ? KEPT_WEIGHT : Math.max(0.1, fill[cell])),
                        draw,
                        mirrors))
            .orElse(null);
    print =
        first(rules, ManufacturingRule.Overhang.class)
            .map(overhang -> new Print(cells, fill, kept, overhang))
            .orElse(null);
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

  /** See {@link Site#makeable}. */
  public double[] nudged(double[] shares) {
    double[] moved = mould == null && print == null ? shares : shares.clone();
    if (mould != null) {
      mould.nudge(moved);
    }
    if (print != null) {
      print.nudge(moved);
    }
    return moved;
  }

  /** See {@link Site#standing}. */
  public Site.Standing standing(double[] shares) {
    Site.Standing drafted =
        mould == null ? new Site.Standing(shares, UnaryOperator.identity()) : mould.drafted(shares);
    if (print == null) {
      return drafted;
    }
    Site.Standing built = print.standing(drafted.shares());
    return new Site.Standing(
        built.shares(), slopes -> drafted.pullBack().apply(built.pullBack().apply(slopes)));
  }

  /** Whether {@link #complete} may add anything. */
  public boolean completes() {
    return thickening != null || mould != null || print != null;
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
      for (int round = 0; round < MOST_PROPPINGS; round++) {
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
    if (mould != null) {
      mould.complete(material);
    }
  }

  /**
   * Fields whose common part is some material. There are two where the halves of a mould are to
   * meet in a crease.
   */
  public List<double[]> halves(double[] material) {
    return mould != null && mould.draw().parting() == ManufacturingRule.Parting.CREASED
        ? mould.halves(material)
        : List.of(material);
  }

  /**
   * The direction in which a mould, or the first of its halves, is drawn. Null if there is none.
   */
  public double @Nullable [] drawDirection() {
    return mould == null ? null : mould.draw().direction();
  }

  /** Null unless the part is printed. */
  public double @Nullable [] buildDirection() {
    return buildDirection;
  }
}
