package org.entasis.workflow.assessment;

import java.util.Optional;
import java.util.OptionalDouble;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.report.Stability;
import org.entasis.solver.Mode;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * Finds a design's lowest buckling factor. Unless the study asks for factors, it screens roughly
 * for a low one, and works out in full only what it finds.
 */
public final class BucklingCheck {
  /** The solver's tolerance. It leaves a factor good to a few percent. */
  private static final double TOLERANCE = 2e-2;

  /**
   * A solid with more unknowns than this is screened on cells of twice the size, where struts are a
   * few percent too stiff.
   */
  private static final int MANY_UNKNOWNS = 60_000;

  private BucklingCheck() {}

  /**
   * @param coarser the design on a coarser grid, if that is at hand
   * @param isRoughEnough whether a screening factor will do
   * @param takesFreeBodies whether the solver finds the factors of a body that is free to turn
   */
  public static Stability of(
      SolvedDesign solved,
      @Nullable SolvedDesign coarser,
      Refiner refiner,
      boolean isRoughEnough,
      boolean takesFreeBodies) {
    boolean isAsked = solved.conditions().setup().output().buckling() > 0;
    SolvedDesign rough =
        isAsked
            ? solved
            : coarser != null
                ? coarser
                : solved
                    .analyser()
                    .rougher(
                        solved.design().dimension() == 3
                                && 3 * solved.design().surface().volume()
                                    > MANY_UNKNOWNS
                                        * Math.pow(solved.problem().grid().typicalWidth(), 3)
                            ? 2
                            : 1,
                        TOLERANCE)
                    .solve(solved.design());
    // Cells that are too stiff under the loads are likely to be so in buckling too.
    double stiffening = Math.max(1, 1 + rough.softeningTo(solved));
    double lowest = Double.POSITIVE_INFINITY;
    int worst = 0;
    String obstacle =
        solved.problem().degree() == 1
            ? "with degree 1, slender members are far too stiff in bending. Set 'grid.degree' to 2."
            : null;
    for (int c = 0; c < solved.cases().size(); c++) {
      SolvedCase each = solved.cases().get(c);
      Optional<String> objection = RigidMotions.objectionToBuckling(each.problem());
      // A body with no supports has nothing to topple over, and one on a pivot has.
      if (objection.isPresent() && !(takesFreeBodies && each.problem().restraints().isEmpty())) {
        obstacle = objection.get() + ".";
      }
      if (objection.isPresent() && !takesFreeBodies) {
        continue;
      }
      OptionalDouble factor =
          isAsked
              ? OptionalDouble.empty()
              : rough.bucklingBelow(
                  rough.cases().get(c),
                  Math.min(lowest, isRoughEnough ? 1 : stiffening * Stability.SCREENED));
      if (isAsked || factor.isPresent() && !isRoughEnough) {
        factor =
            (isAsked ? solved.buckling(each) : solved.buckling(each, 1))
                .stream().mapToDouble(Mode::eigenvalue).min();
      }
      if (factor.orElse(lowest) < lowest) {
        lowest = factor.getAsDouble();
        worst = c;
      }
    }
    String name = solved.cases().get(worst).name();
    if (Double.isInfinite(lowest) || isRoughEnough && !isAsked) {
      return new Stability(lowest, 0, name, obstacle);
    }
    // A strut's compliance converges long before its buckling shape does.
    int index = worst;
    Refiner forFactor =
        refiner.forStiffness().asking(each -> each.buckling(each.cases().get(index), 1));
    SolvedDesign refined = isAsked ? solved : forFactor.refine(solved);
    return new Stability(
        refined.buckling(refined.cases().get(index), 1).stream()
            .mapToDouble(Mode::eigenvalue)
            .min()
            .orElse(lowest),
        forFactor.estimate(refined).buckling(),
        name,
        obstacle);
  }
}
