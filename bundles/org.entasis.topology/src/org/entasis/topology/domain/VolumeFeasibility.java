package org.entasis.topology.domain;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.topology.manufacture.ManufacturingFilter;
import org.entasis.topology.symmetry.PartSymmetry;
import org.entasis.topology.symmetry.SymmetryAverage;

/** Detects before a run that the volume is too small for a step's manufacturing limits. */
public final class VolumeFeasibility {
  /** Along the part's diagonal. It takes a fraction of a second. */
  private static final int CELLS = 70;

  /** The factor by which cells that coarse may overstate a volume. */
  private static final double DOUBT = 1.2;

  private VolumeFeasibility() {}

  /**
   * Why a volume is too little, and what to do. It is per unit thickness. Empty if it may be
   * enough.
   */
  public static Optional<String> objection(
      double volume,
      Surface part,
      List<ManufacturingRule> rules,
      Symmetry symmetry,
      KeepOutPenalty keepOut) {
    double shortest =
        IntStream.range(0, part.dimension()).mapToDouble(part.bounds()::extent).min().orElseThrow();
    for (ManufacturingRule rule : rules) {
      double least = (1 - rule.slack()) * rule.min();
      if (rule instanceof ManufacturingRule.MinThickness
          && volume
              < Math.PI
                  / 4
                  * least
                  * least
                  * (part.dimension() == 2 ? 1 : Math.min(2 * least / 3, shortest))) {
        return Optional.of(
            "'min-thickness' is thicker than the part can be with this volume, which would not fill one ball of that size. Leave more material, or allow thinner walls.");
      }
    }
    List<ManufacturingRule> draws =
        rules.stream().filter(ManufacturingRule.Draw.class::isInstance).toList();
    if (!keepOut.hasSolids() || draws.isEmpty() && symmetry.extrusion() == null) {
      return Optional.empty();
    }
    CellFields cells =
        new CellFields(PartSymmetry.around(part, symmetry, part.bounds().diagonal() / CELLS, 1));
    double[] fill = cells.fill(part);
    double[] kept =
        cells.of(
            cell ->
                fill[cell] > 0 && keepOut.distance(cells.centre(cell), cells.width()) == 0 ? 1 : 0);
    double[] needed =
        symmetry.extrusion() == null
            ? kept
            : new SymmetryAverage(cells, fill, symmetry).largest(kept);
    new ManufacturingFilter(draws, part, cells, fill, new BitSet(), List.of())
        .complete(needed, none -> kept);
    double sum = Vectors.dot(needed, fill) * cells.cellVolume();
    return sum > DOUBT * volume
        ? Optional.of(
            "under '"
                + (symmetry.extrusion() == null ? "draw" : "extrude")
                + "', what is kept and the material in line with it make up "
                + Math.round(100 * sum / part.volume())
                + "% of the part. Give a larger 'volume', keep less, or choose another direction.")
        : Optional.empty();
  }
}
