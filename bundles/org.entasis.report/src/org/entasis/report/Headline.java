package org.entasis.report;

import org.entasis.geometry.Vectors;
import org.entasis.shape.check.Accuracy;

/** Whether a part holds, in a sentence. The report and the workbench both open with it. */
public record Headline(Tone tone, String text) {
  /** With a larger error in the stress, no verdict is plainly good. */
  private static final double VAGUE = 0.25;

  /** How it is to be taken. */
  public enum Tone {
    GOOD,
    WARNING,
    SHORT
  }

  public static Headline of(RunRecord run) {
    Double strength = run.material().strength();
    double stress = run.figures().maxStress();
    double safety = strength == null || stress == 0 ? Double.NaN : strength / stress;
    if (!run.shortfalls().isEmpty()) {
      return new Headline(
          Tone.SHORT,
          "This result falls short of what the study asks."
              + (Double.isNaN(safety)
                  ? ""
                  : " Its safety factor against yield is " + Vectors.describe(safety, 3) + "."));
    }
    if (run.bucklingFactor().orElse(1) < 1) {
      return new Headline(
          Tone.SHORT,
          "The part buckles, at "
              + Vectors.describe(run.bucklingFactor().getAsDouble(), 3)
              + " times its load.");
    }
    String limits = run.constraints().isEmpty() ? "" : " Every constraint is met.";
    if (Double.isNaN(safety)) {
      return new Headline(
          Tone.GOOD,
          (strength == null
                  ? "There is no safety factor, since the material has no 'yield'."
                  : "Nothing is stressed.")
              + limits);
    }
    Accuracy accuracy = run.accuracy();
    double error = accuracy == null ? 0 : accuracy.error().stress();
    boolean isSure = safety / (1 + error) >= 1;
    return new Headline(
        safety < 1 ? Tone.SHORT : isSure && error < VAGUE ? Tone.GOOD : Tone.WARNING,
        (safety < 1
                ? "The part yields"
                : isSure ? "The part holds" : "The part only just holds, by less than the error")
            + ": its safety factor against yield is "
            + Vectors.describe(safety, 3)
            + (error < VAGUE
                ? "."
                : ", but the stress may be out by " + Math.round(100 * error) + "%.")
            + limits);
  }
}
