package org.entasis.analysis.adapt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Scalars;
import org.jspecify.annotations.Nullable;

/**
 * The error of a quantity that is an energy: a compliance or an eigenvalue. It is a constant times
 * the sum η² of the residual indicators. Refinement measures that constant, since what it takes off
 * η² it adds to the energy.
 *
 * @param leaves with each case's weight in their energies
 * @param scale what the error is relative to
 * @param indicated η² as a fraction of the scale
 */
record EnergyError(
    List<LeafResidual> leaves, double value, double scale, double indicated, double constant) {
  /**
   * The constant until refinement has measured it. It is on the safe side for the known answers.
   */
  private static final double FIRST_CONSTANT = 0.3;

  /** The factor on a measured constant, as the error that is left may be of another kind. */
  private static final double SAFETY = 1.5;

  /** A refinement that leaves more of η² says too little about the constant. */
  private static final double TELLING = 0.75;

  /** The largest share of η² that one step refines. The rest is spread over most of the cells. */
  private static final double MAX_BULK = 0.9;

  /** The earlier one is the same quantity on the refinement before, or null. */
  static EnergyError of(
      List<LeafResidual> leaves, double value, double scale, @Nullable EnergyError earlier) {
    double indicated = leaves.stream().mapToDouble(LeafResidual::energy).sum() / scale;
    double constant = earlier == null ? FIRST_CONSTANT : earlier.constant;
    if (earlier != null && indicated < TELLING * earlier.indicated) {
      double measured = Math.abs(value - earlier.value) / scale / (earlier.indicated - indicated);
      // Finer facets change the energy too, and would pass for a far larger constant.
      constant = Scalars.clamp(SAFETY * measured, FIRST_CONSTANT / 3, 10 * FIRST_CONSTANT);
    }
    return new EnergyError(leaves, value, scale, indicated, constant);
  }

  double error() {
    return constant * indicated;
  }

  /** Dörfler's marking: the fewest leaves whose refinement is likely to meet a target. */
  List<Request> requests(double target) {
    List<Request> requests = new ArrayList<>();
    // Bisecting a cell at a singularity removes about half of its error.
    double bulk = error() > target ? Math.min(MAX_BULK, 2 * (1 - 0.7 * target / error())) : 0;
    double left = bulk * indicated * scale;
    for (LeafResidual leaf :
        bulk == 0
            ? List.<LeafResidual>of()
            : leaves.stream().sorted(Comparator.comparingDouble(each -> -each.energy())).toList()) {
      if (left > 0) {
        requests.add(
            new Request(
                constant * left / scale / target,
                List.of(new RefinedGrid.Mark(leaf.middle(), leaf.level() + 1)),
                List.of()));
      }
      left -= leaf.energy();
    }
    return requests;
  }
}
