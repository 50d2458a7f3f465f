package org.entasis.analysis.response;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.State;
import org.entasis.geometry.Surface;
import org.entasis.plugin.Options;

/**
 * A criterion with the options that a study gives it. It builds the {@link State} that the plug-in
 * sees.
 *
 * @param isCost whether it is minimised, and not limited
 */
public record AppliedCriterion(
    Criterion criterion, Options options, boolean isCost, AnalysisSetup setup) {
  State state(Surface surface, int mode, List<State.Case> cases) {
    Double density = setup.density();
    return new DesignState(
        options,
        isCost,
        surface,
        mode,
        setup.thickness(),
        density == null ? OptionalDouble.empty() : OptionalDouble.of(density),
        cases,
        cases.isEmpty() || setup.output().preload() < 0
            ? Optional.empty()
            : Optional.of(cases.get(setup.output().preload())));
  }

  private record DesignState(
      Options options,
      boolean isCost,
      Surface surface,
      int mode,
      double thickness,
      OptionalDouble density,
      List<State.Case> cases,
      Optional<State.Case> preload)
      implements State {}
}
