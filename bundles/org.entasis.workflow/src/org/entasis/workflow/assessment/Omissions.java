package org.entasis.workflow.assessment;

import java.util.Optional;
import java.util.OptionalDouble;
import org.entasis.analysis.check.OutOfPlane;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Spelling;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Solver;
import org.entasis.workflow.plugins.SolverPicker;

/**
 * Estimates the effects that a study's model leaves out: prestress on frequencies, and a plane
 * body's buckling and vibration out of its plane.
 */
public record Omissions(SolvedDesign solved, Figures figures, SolverPicker picker, String solver) {
  /** A frequency that stress would shift by this fraction is worth a warning. */
  private static final double NOTABLE_SHIFT = 0.1;

  private String hertz(double frequency) {
    return Vectors.describe(frequency, 3)
        + solved.conditions().setup().output().units().after(Dimension.FREQUENCY);
  }

  /** Warns of the case and the mode whose frequency prestress would shift most, if notably. */
  public Optional<String> preload() {
    if (figures.frequencies().isEmpty()
        || solved.conditions().setup().output().preload() >= 0
        || !picker.has(solver, Solver.Ability.PRELOAD)) {
      return Optional.empty();
    }
    double most = NOTABLE_SHIFT;
    String warning = null;
    for (SolvedCase each :
        solved.cases().stream().filter(one -> one.solution().compliance() != 0).toList()) {
      double[] shifts = solved.frequencyShifts(each, figures.frequencies().size());
      for (int m = 0; m < shifts.length; m++) {
        if (Math.abs(shifts[m]) > most) {
          most = Math.abs(shifts[m]);
          double frequency = solved.frequency(solved.modes(each).get(m));
          warning =
              "The frequencies are those of the unstressed body. "
                  + (each.name().isEmpty()
                      ? "The loads"
                      : "The loads of " + Spelling.quote(each.name()))
                  + (shifts[m] > 0 ? " stiffen it, and would raise" : " soften it, and would lower")
                  + " frequency "
                  + (m + 1)
                  + " from "
                  + hertz(frequency)
                  + " to about "
                  + hertz(frequency * (1 + shifts[m]))
                  + ". To heed that, add 'preload: "
                  + (each.name().isEmpty() ? "true" : each.name())
                  + "'.";
        }
      }
    }
    return Optional.ofNullable(warning);
  }

  private boolean isPlate() {
    return solved.problem().material().kind() == Elasticity.Kind.PLANE_STRESS
        && solved.thickness() < solved.design().surface().bounds().diagonal();
  }

  private OutOfPlane plate() {
    return solved.derived(
        OutOfPlane.class,
        OutOfPlane.class,
        () -> new OutOfPlane(solved, size -> picker.checkingSession(size, solved.workers())));
  }

  /** The factor at which a plate buckles out of its plane, if that is below a bound. */
  public OptionalDouble bucklingOutOfPlane(double bound) {
    return isPlate()
            && figures.maxStress() > 0
            && !OutOfPlane.isStocky(solved, bound * figures.maxStress())
        ? plate().buckling(bound)
        : OptionalDouble.empty();
  }

  public static String ofBucklingOutOfPlane(double factor) {
    return "Plane stress leaves out buckling out of its plane. Unless something holds the plate sideways, it buckles so at about "
        + Vectors.describe(factor, 2)
        + " times its load. Analyse it as a solid, or make it thicker.";
  }

  public Optional<String> vibrationOutOfPlane() {
    if (!isPlate() || figures.frequencies().isEmpty()) {
      return Optional.empty();
    }
    return plate().frequency().stream()
        .filter(frequency -> frequency < (1 - NOTABLE_SHIFT) * figures.frequencies().get(0))
        .mapToObj(
            frequency ->
                "Plane stress leaves out vibration out of its plane. Unless something holds the plate sideways, it first rings so, at about "
                    + hertz(frequency)
                    + ". Analyse it as a solid.")
        .findFirst();
  }
}
