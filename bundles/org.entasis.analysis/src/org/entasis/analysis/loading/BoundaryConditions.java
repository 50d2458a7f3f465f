package org.entasis.analysis.loading;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.SurfaceLoad;

/**
 * Where a study's supports and surface loads fall on a design.
 *
 * @param supported a patch for each support, which is empty if it has been cut away
 * @param loaded a patch for each load that has a region
 */
public record BoundaryConditions(AnalysisSetup setup, List<Patch> supported, List<Patch> loaded) {
  /** The share by which a kept patch's area may differ through rounding alone. */
  private static final double SAME_AREA = 1e-6;

  public static BoundaryConditions of(AnalysisSetup setup, Design design) {
    return new BoundaryConditions(
        setup,
        setup.supports().stream()
            .map(support -> Regions.remains(support.region(), design))
            .toList(),
        setup.surfaceLoads().stream().map(load -> Regions.pick(load.region(), design)).toList());
  }

  /** The patches that may neither move nor shrink. */
  public List<Patch> kept() {
    return Stream.concat(
            loaded.stream(),
            IntStream.range(0, supported.size())
                .filter(i -> setup.supports().get(i).isKept())
                .mapToObj(supported::get))
        .toList();
  }

  /** Whether all that was to be kept of other conditions is still here. */
  public boolean preserves(BoundaryConditions earlier) {
    List<Patch> now = kept();
    List<Patch> before = earlier.kept();
    return IntStream.range(0, now.size())
        .allMatch(
            i ->
                Math.abs(now.get(i).surface().measure() / before.get(i).surface().measure() - 1)
                    <= SAME_AREA);
  }

  /**
   * A problem for each case. Those with the same supports share their list. Throws {@link BadInput}
   * if the loads would move the body away, or do nothing.
   */
  public List<Problem> problems(Surface surface, Grid grid) {
    Map<List<Support>, List<Restraint>> shared = new IdentityHashMap<>();
    List<Problem> problems = new ArrayList<>();
    for (LoadCase each : setup.cases()) {
      problems.add(
          problem(each, shared.computeIfAbsent(each.supports(), this::restraints), surface, grid));
    }
    return problems;
  }

  private List<Restraint> restraints(List<Support> supports) {
    return supports.stream()
        .map(
            support ->
                new Restraint(
                    supported.get(setup.supports().indexOf(support)).surface(), support.fixed()))
        .filter(restraint -> restraint.surface().facetCount() > 0)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Problem problem(
      LoadCase loadCase, List<Restraint> restraints, Surface surface, Grid grid) {
    List<SurfaceLoad> loads = new ArrayList<>();
    double[] bodyForce = new double[surface.dimension()];
    for (Load load : loadCase.loads()) {
      if (load instanceof Load.OnSurface applied) {
        loads.add(
            applied.on(
                loaded.get(setup.surfaceLoads().indexOf(applied)).surface(), setup.thickness()));
      } else {
        Vectors.addAt(bodyForce, 0, 1, ((Load.BodyForce) load).perVolume());
      }
    }
    if (!loadCase.loads().isEmpty()
        && Vectors.norm(bodyForce) == 0
        && loads.stream()
            .allMatch(load -> load.pressure() == 0 && Vectors.norm(load.traction()) == 0)) {
      throw loadCase
          .origin()
          .fault(
              "loads",
              "every load is zero, so the "
                  + (loadCase.name().isEmpty() ? "study" : "case")
                  + " has no load. Give one a size.");
    }
    Problem problem =
        new Problem(
            surface, setup.material(), restraints, loads, bodyForce, grid, setup.grid().degree());
    checkHeld(problem, loadCase);
    return problem;
  }

  private static void checkHeld(Problem problem, LoadCase loadCase) {
    List<RigidMotions> pieces = RigidMotions.of(problem);
    for (RigidMotions piece : pieces) {
      if (!piece.driven().isEmpty()) {
        String what =
            pieces.size() == 1
                ? "the body"
                : "the separate piece around " + Vectors.describe(piece.piece().bounds().centre());
        String motions =
            piece.driven().stream()
                .map(motion -> motion.describe(problem.dimension()))
                .collect(Collectors.joining(" and "));
        throw loadCase
            .origin()
            .fault(
                loadCase.name().isEmpty() && !loadCase.supports().isEmpty() ? "supports" : "loads",
                "the loads do not balance, and "
                    + what
                    + " is free to "
                    + motions
                    + ". Add a support that stops this, or balance the loads.");
      }
    }
  }
}
