package org.entasis.report.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;

/** The cells on which a solution is sampled for show. They are small where its own are. */
public final class SampleGrid {
  /** Levels below the solution's own at a peak, so that a node comes close to it. */
  private static final int PEAK_LEVELS = 2;

  private SampleGrid() {}

  /**
   * The solution's refinement on a grid, and more at each case's largest stress. All but the latter
   * is made coarser until it fits.
   *
   * @param base the solution's grid, or a coarser one
   * @param mostAdded the most cells that the refinement may add
   */
  public static RefinedGrid of(SolvedDesign solved, Grid base, int mostAdded) {
    List<RefinedGrid.Mark> peaks = new ArrayList<>();
    for (SolvedCase each : solved.cases()) {
      Peak peak = Peaks.stress(solved, each).peak();
      if (peak.value() > 0) {
        double ratio =
            base.width(base.cellAt(peak.place())) / solved.problem().cells().widthAt(peak.place());
        peaks.add(
            new RefinedGrid.Mark(
                peak.place(), (int) Math.round(Math.log(ratio) / Math.log(2)) + PEAK_LEVELS));
      }
    }
    for (int fewer = 0; ; fewer++) {
      List<RefinedGrid.Mark> marks = new ArrayList<>(peaks);
      for (RefinedGrid.Mark mark : solved.analyser().refinement().marks()) {
        if (mark.level() > fewer) {
          marks.add(new RefinedGrid.Mark(mark.point(), mark.level() - fewer));
        }
      }
      RefinedGrid cells = new RefinedGrid(base, marks, 1);
      long bisected =
          IntStream.range(0, cells.depth()).mapToLong(level -> cells.bisected(level).count()).sum();
      if (bisected << base.dimension() <= mostAdded || marks.size() == peaks.size()) {
        return cells;
      }
    }
  }
}
