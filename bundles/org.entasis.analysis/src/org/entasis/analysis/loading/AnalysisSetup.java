package org.entasis.analysis.loading;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.io.Units;
import org.entasis.solver.Elasticity;
import org.jspecify.annotations.Nullable;

/**
 * All that an analysis needs besides the shape, which may change from solve to solve.
 *
 * @param density null where none is given
 * @param thickness of a plane body. It is 1 for a solid.
 * @param supports those of all cases, each once
 * @param hasInertiaRelief whether a body that is free to move accelerates
 */
public record AnalysisSetup(
    Elasticity material,
    @Nullable Double density,
    double thickness,
    List<Support> supports,
    List<LoadCase> cases,
    boolean hasInertiaRelief,
    GridRequest grid,
    Output output) {
  /**
   * What is to be reported besides the usual figures, and in what.
   *
   * @param modes how many natural frequencies
   * @param buckling how many buckling factors of each case
   * @param preload the position of the case under whose stress the body vibrates, or -1
   */
  public record Output(int modes, int buckling, int preload, List<Probe> probes, Units units) {
    public static final Output USUAL = new Output(0, 0, -1, List.of(), Units.NONE);
  }

  /** The same with one more load in each case. */
  public AnalysisSetup plus(Load load) {
    return new AnalysisSetup(
        material,
        density,
        thickness,
        supports,
        cases.stream()
            .map(
                each ->
                    new LoadCase(
                        each.name(),
                        each.weight(),
                        each.supports(),
                        Stream.concat(each.loads().stream(), Stream.of(load)).toList(),
                        each.origin()))
            .toList(),
        hasInertiaRelief,
        grid,
        output);
  }

  /** The loads that have a region, of all cases in order. */
  public List<Load.OnSurface> surfaceLoads() {
    return cases.stream()
        .flatMap(each -> each.loads().stream())
        .filter(Load.OnSurface.class::isInstance)
        .map(Load.OnSurface.class::cast)
        .toList();
  }
}
