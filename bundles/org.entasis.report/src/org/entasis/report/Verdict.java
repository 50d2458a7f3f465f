package org.entasis.report;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Whether a part holds, and why. Every front end shows this one.
 *
 * @param kind null where there is no yield, limit or buckling factor to judge by
 * @param reasons sentences, the most serious first
 */
public record Verdict(@Nullable Kind kind, List<String> reasons) {
  /** From the best to the worst. */
  public enum Kind {
    HOLDS,
    UNCERTAIN,
    FAILS;

    /** As result.json has it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Verdict of(RunRecord run) {
    return new VerdictRules(run).verdict();
  }

  public String headline() {
    return kind == null
        ? "There is no verdict."
        : switch (kind) {
          case HOLDS -> "The part holds.";
          case UNCERTAIN -> "The verdict is uncertain.";
          case FAILS -> "The part fails.";
        };
  }
}
