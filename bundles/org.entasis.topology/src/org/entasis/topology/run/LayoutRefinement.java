package org.entasis.topology.run;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Goal;
import org.entasis.topology.domain.LayoutGrid;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.progress.StepLog;
import org.entasis.topology.trim.CheckedLayout;
import org.jspecify.annotations.Nullable;

/**
 * Repeats topology optimisation on finer voxels until the fitted control meshes keep the layout's
 * stiffness.
 */
final class LayoutRefinement {
  /** Each further layout has cells this many times the size. */
  private static final double REFINEMENT = 0.62;

  private static final int MAX_LAYOUTS = 3;

  /** Loaded places beyond this many are mostly side by side. */
  private static final int MAX_PLACES = 8;

  private final Analyser analyser;
  private final double volume;
  private final StepLog log;
  private VoxelDomain domain;

  /** The volume is per unit thickness. */
  LayoutRefinement(
      Analyser analyser, LayoutSettings settings, SolvedDesign start, double volume, StepLog log) {
    this.analyser = analyser;
    this.volume = volume;
    this.log = log;
    domain =
        new VoxelDomain(
            start,
            settings,
            LayoutGrid.cellFor(
                start.design().surface(),
                volume / branching(start),
                analyser.cell(start.design()),
                settings));
  }

  /**
   * Each further loaded place needs members of its own, which share the volume. Their length grows
   * as the root of the count.
   */
  private static double branching(SolvedDesign start) {
    long places =
        start.conditions().loaded().stream()
            .map(patch -> Arrays.toString(patch.surface().bounds().centre()))
            .distinct()
            .count();
    return Math.sqrt(Math.max(1, Math.min(MAX_PLACES, places) / 2.0));
  }

  /** The body on the cells that were tried last. */
  VoxelDomain domain() {
    return domain;
  }

  /**
   * The first sound design, or else the stiffest. Null if there is none.
   *
   * @param solver solves a design that follows a layout on cells of a size
   */
  CheckedLayout.@Nullable Trimmed findLayout(
      Goal goal, BiFunction<Design, Double, SolvedDesign> solver) {
    CheckedLayout.Trimmed best = null;
    for (int attempt = 1; ; attempt++) {
      double cell = domain.cells().width();
      boolean isLast =
          attempt == MAX_LAYOUTS || !LayoutGrid.affords(domain.start(), REFINEMENT * cell);
      CheckedLayout.Trimmed found =
          new CheckedLayout(analyser, domain, log, design -> solver.apply(design, cell))
              .find(volume, goal, !isLast);
      best = CheckedLayout.Trimmed.better(best, found);
      if (found != null && found == best) {
        log.recordLayout(new StepLog.LaidOut(cell, found.layoutVolume(), found.layoutCompliance()));
      }
      if (isLast || found != null && found.isSound()) {
        return best;
      }
      domain = new VoxelDomain(domain.start(), domain.settings(), REFINEMENT * cell);
      log.note(
          ": members are too thin for those cells, so the material is laid out again, on cells of "
              + Vectors.describe(domain.cells().width(), 3)
              + ".");
    }
  }

  boolean isShortOfMemory() {
    return domain.cells().width() > 1.001 * analyser.cell(domain.base());
  }

  /**
   * The end of a sentence of advice. Smaller cells are no cure once the layout has as many as
   * memory holds.
   */
  String orSmallerCells() {
    return isShortOfMemory() ? "." : ", or use smaller cells.";
  }
}
