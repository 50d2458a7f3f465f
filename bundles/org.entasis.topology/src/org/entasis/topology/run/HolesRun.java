package org.entasis.topology.run;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.shape.optimise.ConstraintRestoration;
import org.entasis.shape.plan.Constraint;
import org.entasis.topology.domain.LayoutGrid;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.holes.HoleSelection;
import org.entasis.topology.progress.StepLog;
import org.entasis.topology.trim.CheckedTrimming;

/** Opens holes where a seeder rates the material lowest. */
public record HolesRun(
    Analyser analyser, LayoutSettings settings, SolvedDesign start, StepLog log) {
  /** A seeder that needs a volume gets this fraction of the body's, where the step gives none. */
  private static final double NOMINAL_FRACTION = 0.5;

  /** How much is to go. */
  public sealed interface Extent {}

  /** So many small holes. */
  public record Count(int holes) implements Extent {}

  /** All that is rated below a level, which is a function of the body's mean rating. */
  public record Threshold(DoubleUnaryOperator level) implements Extent {}

  /** All but a volume. */
  public record Leaving(Constraint volume) implements Extent {}

  /** The design with its holes, or as it was if none fit. */
  public Design open(Extent extent) {
    Design before = start.design();
    double cell = analyser.cell(before);
    VoxelDomain domain =
        new VoxelDomain(start, settings, LayoutGrid.cellForHoles(start.design().surface(), cell));
    double volume =
        extent instanceof Leaving leaving
            ? leaving.volume.max() / start.thickness()
            : NOMINAL_FRACTION * before.surface().volume();
    HoleSelection field =
        new HoleSelection(
            domain,
            settings.seeder().rate(domain.site(volume, fraction -> log.stopIfCancelled())),
            cell);
    log.enter(StepLog.Stage.CAGES);
    Design design =
        CheckedTrimming.of(
            analyser,
            domain,
            log::stopIfCancelled,
            connectivity ->
                field.cages(
                    extent instanceof Count count
                        ? field.lowest(count.holes)
                        : extent instanceof Threshold threshold
                            ? field.below(threshold.level.applyAsDouble(field.mean()), connectivity)
                            : field.leaving(volume, connectivity)));
    int count = design == null ? 0 : design.shapes().size() - before.shapes().size();
    String holes = count + (count == 1 ? " hole" : " holes");
    if (count < (extent instanceof Count wanted ? wanted.holes : 1)) {
      log.fallShort(
          (design == null
                  ? "no holes were found that leave the body sound"
                  : "there was room for " + holes)
              + ". The smallest that this grid can see is "
              + Vectors.describe(field.smallestDiameter(), 3)
              + " across. Use smaller cells, or ask for another amount.");
    }
    if (design == null || count == 0) {
      return before;
    }
    log.note(" opened " + holes + ".");
    return extent instanceof Leaving leaving
        ? ConstraintRestoration.of(
            settings.boundaries().addedBetween(before, design, cell),
            0,
            analyser,
            design,
            List.of(leaving.volume))
        : design;
  }
}
