package org.entasis.analysis.loading;

import java.util.List;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.solver.Elasticity;
import org.jspecify.annotations.Nullable;

/**
 * All that an analysis needs besides the shape, which may change from solve to solve.
 *
 * @param density null where none is given
 * @param thickness of a plane body. It is 1 for a solid.
 * @param supports those of all cases, each once
 * @param modes how many natural frequencies are to be reported
 */
public record AnalysisSetup(
    Elasticity material,
    @Nullable Double density,
    double thickness,
    List<Support> supports,
    List<LoadCase> cases,
    int modes,
    GridRequest grid) {
  /** Those of all cases, in order. */
  public List<Load.OnSurface> surfaceLoads() {
    return cases.stream()
        .flatMap(each -> each.loads().stream())
        .filter(Load.OnSurface.class::isInstance)
        .map(Load.OnSurface.class::cast)
        .toList();
  }
}
