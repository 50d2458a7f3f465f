package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.Solvers;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.cage.design.BoundarySettings;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.geometry.Body;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.io.Origin;
import org.entasis.plugin.Options;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Solver;
import org.entasis.solver.multigrid.internal.MultigridSolver;
import org.junit.jupiter.api.Test;

/** The analysis can be used with no study, and gives the same digits on any number of threads. */
class PlainValuesTest {
  private record Fixed(Solver solver, Solver.Settings settings) implements Solvers {
    @Override
    public boolean statesTolerance() {
      return true;
    }

    @Override
    public String id() {
      return "multigrid";
    }

    @Override
    public boolean has(Solver.Ability ability) {
      return solver.abilities().contains(ability);
    }

    @Override
    public Solver.Session open(double leastTolerance) {
      return solver.open(settings);
    }

    @Override
    public Solvers refinedBy(double cells) {
      return this;
    }
  }

  private static final double YOUNG = 1000;

  private static Design strip(double[] points) {
    return Design.of(
        List.of(
            FixedShape.of(
                BoundarySettings.of("strip", Body.Operation.ADD),
                Origin.NOWHERE,
                new Surface(2, points, new int[] {0, 1, 1, 2, 2, 3, 3, 0}))));
  }

  private static SolvedDesign pulled(Design design, double cell, int threads) {
    List<Support> clamp =
        List.of(
            new Support(
                "clamp",
                new Region.SmoothFace(new double[] {0, 0.5}, Origin.NOWHERE),
                List.of(Support.Along.X, Support.Along.Y),
                new double[2],
                true));
    Load pull =
        new Load.Force(
            "pull",
            new Region.SmoothFace(new double[] {4, 0.5}, Origin.NOWHERE),
            new double[] {6, 0},
            null);
    GridRequest grid =
        new GridRequest(new double[] {cell, cell}, null, null, null, 2, false, Origin.NOWHERE);
    AnalysisSetup setup =
        new AnalysisSetup(
            new Elasticity(Elasticity.Kind.PLANE_STRESS, YOUNG, 0),
            null,
            2,
            clamp,
            List.of(new LoadCase("", 1, clamp, List.of(pull), Origin.NOWHERE)),
            false,
            grid,
            AnalysisSetup.Output.USUAL);
    Solver solver = new MultigridSolver();
    try (Workers workers = new Workers(threads)) {
      Solver.Settings settings = new Solver.Settings(1e-10, new Options(solver, Map.of()), workers);
      return new Analyser(
              setup,
              grid.lattice(design.surface()),
              new Fixed(solver, settings),
              new StressMargin(0, 0, true),
              workers)
          .solve(design);
    }
  }

  @Test
  void aStripInTensionHasItsExactCompliance() {
    assertEquals(
        6 * 6 * 4 / (YOUNG * 2),
        pulled(strip(new double[] {0, 0, 4, 0, 4, 1, 0, 1}), 0.1, 1).compliance(),
        1e-10);
  }

  /**
   * Cells of 0.007 are alike only up to rounding, which once let the first thread choose among
   * them.
   */
  @Test
  void threadsChangeNoDigit() {
    Design design = strip(new double[] {0, 0, 4, 0, 4, 0.7, 0, 1});
    double[] alone =
        pulled(design, 0.007, 1).cases().get(0).solution().at(new double[] {3, 0.5}).displacement();
    for (int run = 0; run < 4; run++) {
      assertArrayEquals(
          alone,
          pulled(design, 0.007, 4)
              .cases()
              .get(0)
              .solution()
              .at(new double[] {3, 0.5})
              .displacement());
    }
  }
}
