package org.entasis.analysis.check;

import java.util.List;
import java.util.Optional;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;

/**
 * The results at a probe.
 *
 * @param stress in the order xx, yy, zz, xy, yz, xz
 */
public record ProbeReading(double[] displacement, double[] stress, double vonMises) {
  /**
   * As a fraction of the body's diagonal: how far off the facets a point of the true surface may
   * be, once it is rounded to a few digits.
   */
  private static final double NEAR = 2e-3;

  /** Empty if a step has taken the material there away. */
  public static Optional<ProbeReading> of(Probe probe, SolvedDesign solved, SolvedCase loadCase) {
    FacetTree body = solved.design().surface().tree();
    if (!isOn(probe, body)) {
      return Optional.empty();
    }
    Deformation state =
        loadCase
            .solution()
            .at(body.encloses(probe.at()) ? probe.at() : body.nearest(probe.at()).point());
    Elasticity material = loadCase.problem().material();
    return Optional.of(
        new ProbeReading(
            state.displacement(),
            material.spatialStress(state.gradient()),
            material.vonMises(state.gradient())));
  }

  private static boolean isOn(Probe probe, FacetTree body) {
    return body.nearestWithin(probe.at(), body.surface().bounds().tolerance(NEAR)) != null
        || body.encloses(probe.at());
  }

  /** Throws {@link BadInput} for a probe that is off the body. */
  public static void check(List<Probe> probes, Surface surface) {
    FacetTree body = surface.tree();
    for (Probe probe : probes) {
      if (!isOn(probe, body)) {
        throw probe
            .origin()
            .fault(
                "at",
                Spelling.quote(probe.name())
                    + " is outside the body. Move it in: the nearest point of the surface is "
                    + Vectors.describe(body.nearest(probe.at()).point())
                    + ".");
      }
    }
  }

  /** For the probes that a design has lost. */
  public static List<String> warnings(SolvedDesign solved) {
    return solved.conditions().setup().output().probes().stream()
        .filter(probe -> of(probe, solved, solved.cases().get(0)).isEmpty())
        .map(
            probe ->
                "The material at "
                    + Spelling.quote(probe.name())
                    + " has been taken away, so it has no results. Move the probe, or 'keep' that place.")
        .toList();
  }
}
