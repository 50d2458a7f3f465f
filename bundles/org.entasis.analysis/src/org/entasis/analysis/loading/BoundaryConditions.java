package org.entasis.analysis.loading;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Patch;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.io.BadInput;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;

/**
 * Where a study's supports and surface loads fall on a design.
 *
 * @param supported a patch for each support, which is empty if it has been cut away
 * @param loaded a patch for each load that has a region
 */
public record BoundaryConditions(
    AnalysisSetup setup, Design design, List<Patch> supported, List<Patch> loaded) {
  /** The fraction by which a kept patch's area may differ through rounding alone. */
  private static final double SAME_AREA = 1e-6;

  public static BoundaryConditions of(AnalysisSetup setup, Design design) {
    return new BoundaryConditions(
        setup,
        design,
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

  public Surface patchOf(Support support) {
    return supported.get(setup.supports().indexOf(support)).surface();
  }

  public Surface patchOf(Load.OnSurface load) {
    return loaded.get(setup.surfaceLoads().indexOf(load)).surface();
  }

  /** A case's supports that are not cut away. Its problem has a restraint for each, in order. */
  public List<Support> remaining(LoadCase loadCase) {
    return loadCase.supports().stream()
        .filter(support -> patchOf(support).facetCount() > 0)
        .toList();
  }

  /**
   * A problem for each case. Those with the same supports share their list, unless they carry
   * masses. Throws {@link BadInput} if the loads would move the body away, or do nothing.
   */
  public List<Problem> problems(RefinedGrid grid) {
    Map<List<Support>, List<Restraint>> shared = new IdentityHashMap<>();
    List<Problem> problems = new ArrayList<>();
    for (LoadCase each : setup.cases()) {
      List<Restraint> restraints =
          shared.computeIfAbsent(
              each.supports(),
              supports ->
                  new ArrayList<>(
                      remaining(each).stream()
                          .map(support -> support.on(patchOf(support), design))
                          .toList()));
      problems.add(new CaseProblem(this, each, restraints, grid).posed());
    }
    return problems;
  }
}
