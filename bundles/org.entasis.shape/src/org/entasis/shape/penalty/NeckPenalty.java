package org.entasis.shape.penalty;

import java.util.List;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Workers;
import org.entasis.manufacture.Workpiece;
import org.entasis.manufacture.charge.NeckTariff;

/**
 * Keeps the members that some boundaries have cut from being pinched off. See {@link NeckTariff}.
 */
public final class NeckPenalty {
  /**
   * In the worth of a layer one cell thick. A member that carries nothing then ends a few
   * hundredths of a cell too thin.
   */
  private static final double WEIGHT = 15;

  private NeckPenalty() {}

  public static Penalty on(
      Design design, List<Integer> shapes, double cell, double price, Workers workers) {
    int[] operands = design.body().operands();
    Workpiece piece =
        new Workpiece(
            new FacetTree(design.surface()),
            facet -> shapes.contains(operands[facet]),
            facet -> operands[facet],
            (point, reach) -> reach);
    return Penalty.sum(
        WEIGHT * price * cell,
        List.of(
            new TariffPenalty(
                design.body(),
                piece,
                new NeckTariff(piece, cell),
                null,
                cell,
                Double.POSITIVE_INFINITY,
                workers)));
  }
}
