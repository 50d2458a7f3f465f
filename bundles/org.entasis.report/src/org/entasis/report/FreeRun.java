package org.entasis.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Locale;
import java.util.Optional;
import org.entasis.analysis.solve.SolvedDesign;

/** The result of the same study without its manufacturing limits, to show what they cost. */
public record FreeRun(double compliance, double volume) {
  /** The key in result.json of the fingerprint of a study without its manufacturing limits. */
  public static final String KEY = "free-study";

  /** Empty unless the result has this fingerprint, the status "ok" and no such limits. */
  public static Optional<FreeRun> of(JsonObject result, String fingerprint) {
    return new JsonPrimitive(fingerprint).equals(result.get(KEY))
            && result.get("status").getAsString().equals("ok")
            && result.getAsJsonArray("constraints").asList().stream()
                .noneMatch(each -> each.getAsJsonObject().has("percent-broken"))
        ? Optional.of(
            new FreeRun(result.get("compliance").getAsDouble(), result.get("volume").getAsDouble()))
        : Optional.empty();
  }

  /** A sentence that compares a run with the limits to this one. */
  public String cost(double limitedCompliance, double limitedVolume) {
    return "Against a run without them, the manufacturing limits change the stiffness by "
        + String.format(
            Locale.ROOT,
            "%+.1f%%, and the mass by %+.1f%%.",
            100 * (1 / SolvedDesign.softness(limitedCompliance, compliance) - 1),
            100 * (limitedVolume / volume - 1));
  }
}
