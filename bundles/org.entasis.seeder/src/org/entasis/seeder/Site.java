package org.entasis.seeder;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Workers;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/**
 * The design domain that a {@link Seeder} works on: a solved body on a grid of equal cells. Nobody
 * may change the arrays.
 *
 * @param cases the body under each of its load cases
 * @param cells their grid reaches past the body on all sides
 * @param fill the fraction of each cell that is in the body
 * @param kept the cells whose material must stay
 * @param volume what is to be left, per unit thickness in 2D
 * @param mirrors the axes across which the result is to mirror about the grid's middle
 * @param thickness the least that a member may have, or 0
 * @param processProjection projects densities towards what can be cast or printed. It returns the
 *     same array if the step has no such limit.
 * @param processFilter the differentiable filter for cyclic symmetry, extrusion, draft and
 *     overhang. It returns the same array if the step asks for none of these.
 * @param options the seeder's own keys under {@code seeder-options}
 * @param progress takes the fraction of the work that is done, and throws to cancel it
 * @param watcher is offered the cells' rates as they stand, for a user to see. It asks for them at
 *     once or not at all.
 */
public record Site(
    List<Case> cases,
    CellFields cells,
    double[] fill,
    BitSet kept,
    double volume,
    List<Integer> mirrors,
    double thickness,
    UnaryOperator<double[]> processProjection,
    Function<double[], Filtered> processFilter,
    Options options,
    Workers workers,
    DoubleConsumer progress,
    Consumer<Supplier<double[]>> watcher,
    Finishing finishing) {

  /**
   * What becomes of a layout once it is contoured.
   *
   * @param thickest the diameter of the largest ball that may fit in a member. It may be infinite.
   * @param allowsVoids whether sealed cavities stay
   * @param isDrawn whether it has to leave a mould, which ties whole lines of cells together
   * @param surplus takes a rate for each cell. It gives the volume that manufacturing limits would
   *     add to those above a half.
   */
  public record Finishing(
      double thickest, boolean allowsVoids, boolean isDrawn, ToDoubleFunction<double[]> surplus) {}

  /** The volume to be left, in cells. */
  public double cellsToKeep() {
    return volume / cells.cellVolume();
  }

  /**
   * Densities after the process filter.
   *
   * @param pullBack the chain rule: turns a gradient by these densities into one by the unfiltered
   *     ones
   */
  public record Filtered(double[] shares, UnaryOperator<double[]> pullBack) {}

  /** One load case, and its weight in the cost. */
  public record Case(Problem problem, Solution solution, double weight) {}

  /** The first case. The others differ only in their supports and loads. */
  public Problem problem() {
    return cases.get(0).problem;
  }
}
