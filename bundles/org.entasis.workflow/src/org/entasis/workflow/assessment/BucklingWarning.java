package org.entasis.workflow.assessment;

import java.util.Optional;
import java.util.OptionalDouble;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * A layout knows nothing of buckling, and makes slender struts. So the design that it leads to is
 * checked, roughly.
 */
public final class BucklingWarning {
  /** The solver's tolerance. It leaves a factor good to a few percent. */
  private static final double TOLERANCE = 2e-2;

  /**
   * A solid with more unknowns than this is checked on cells of twice the size, where struts are a
   * few percent too stiff.
   */
  private static final int MANY_UNKNOWNS = 60_000;

  private BucklingWarning() {}

  /**
   * It names the case with the lowest factor, if that is below 1.
   *
   * @param coarser the design on a coarser grid, if that is at hand
   */
  public static Optional<String> of(SolvedDesign solved, @Nullable SolvedDesign coarser) {
    SolvedDesign rough =
        solved.conditions().setup().output().buckling() > 0
            ? solved
            : coarser != null
                ? coarser
                : solved
                    .analyser()
                    .rougher(
                        solved.design().dimension() == 3 && solved.unknowns() > MANY_UNKNOWNS
                            ? 2
                            : 1,
                        TOLERANCE)
                    .solve(solved.design());
    double lowest = 1;
    String warning = null;
    for (SolvedCase each : rough.cases()) {
      OptionalDouble factor =
          RigidMotions.objectionToBuckling(each.problem()).isPresent()
              ? OptionalDouble.empty()
              : rough.bucklingBelow(each, lowest);
      if (factor.isPresent()) {
        lowest = factor.getAsDouble();
        warning =
            "The design buckles at about "
                + Vectors.describe(lowest, 2)
                + " times its load"
                + (each.name().isEmpty() ? "" : " in " + Spelling.quote(each.name()))
                + ". If the loads are the real ones, leave more material, or add the constraint {buckling: 1, min: 3}.";
      }
    }
    return Optional.ofNullable(warning);
  }
}
