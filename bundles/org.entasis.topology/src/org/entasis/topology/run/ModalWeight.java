package org.entasis.topology.run;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;

/**
 * A substitute load for a step that only a frequency drives: the body's weight along its first
 * mode. As in Rayleigh's method, it deforms the body much like that mode, so compliance can show
 * whether a member has broken.
 */
final class ModalWeight {
  private ModalWeight() {}

  /** Throws {@link BadInput} if the body has no mass, or would fall. */
  static Load of(SolvedDesign solved) {
    SolvedCase first = solved.cases().get(0);
    if (solved.conditions().setup().density() == null
        || RigidMotions.of(first.problem()).stream().anyMatch(piece -> !piece.free().isEmpty())) {
      throw solved
          .conditions()
          .setup()
          .cases()
          .get(0)
          .origin()
          .fault(
              "supports",
              "with no load, a topology step needs a density and a body that is held against every motion. Add those, or a load.");
    }
    Solution shape = solved.modes(first, 1).get(0).shape();
    Surface surface = solved.design().surface();
    double[] largest =
        IntStream.range(0, surface.facetCount())
            .mapToObj(f -> shape.at(surface.centroid(f)).displacement())
            .max(Comparator.comparingDouble(Vectors::norm))
            .orElseThrow();
    return new Load.Gravity("weight", Vectors.axis(largest.length, Vectors.mainAxis(largest)));
  }
}
