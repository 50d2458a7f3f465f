package org.entasis.topology.trim;

import java.util.function.Supplier;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.progress.StepLog;

/** Reports how far topology optimisation has come, with a preview of its contour. */
final class LayoutProgress {
  /**
   * By this fraction of a layout its members are placed. Until then all cells are grey, so the
   * densest are shown, and ever fewer.
   */
  private static final double PLACED = 0.6;

  private final VoxelDomain domain;
  private final StepLog log;
  private final double volume;
  private double done;

  LayoutProgress(VoxelDomain domain, StepLog log, double volume) {
    this.domain = domain;
    this.log = log;
    this.volume = volume;
  }

  void reach(double fraction) {
    done = fraction;
    log.reach(StepLog.Stage.LAYOUT, fraction);
  }

  void show(Supplier<double[]> rates) {
    log.show(() -> material(rates.get()));
  }

  private Surface material(double[] rates) {
    CellFields cells = domain.cells();
    double[] smooth = cells.blurred(domain.extended(rates), 1);
    double[] levels = domain.body().stream().mapToDouble(cell -> smooth[cell]).sorted().toArray();
    double gone =
        Math.min(1, done / PLACED)
            * Math.max(0, 1 - volume / domain.start().design().surface().volume());
    double[] above = cells.above(smooth, levels[(int) (gone * (levels.length - 1))]);
    return cells.contour(
        cells.of(cell -> Math.min(domain.fill()[cell], domain.isShielded(cell) ? 1 : above[cell])));
  }
}
