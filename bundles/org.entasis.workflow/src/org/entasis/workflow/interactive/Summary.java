package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Fault;
import org.entasis.io.Units;
import org.entasis.report.RunRecord;
import org.entasis.report.Verdict;
import org.entasis.report.data.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * The main figures of a result, read from the JSON of result.json so that all front ends agree.
 *
 * @param shortfalls a sentence for each unmet constraint or other failure
 */
public record Summary(JsonObject result, Units units, Verdict verdict, List<String> shortfalls) {
  private static final Pattern PLACE =
      Pattern.compile("\\((-?\\d[-+.eE\\d]*(?:, -?\\d[-+.eE\\d]*){1,2})\\)");

  public static final String STRESS = "Largest stress";
  public static final String DISPLACEMENT = "Largest displacement";

  public static Summary of(RunRecord run) {
    return new Summary(
        JsonParser.parseString(ResultJson.text(run, List.of(), Map.of(), "")).getAsJsonObject(),
        run.units(),
        Verdict.of(run),
        run.shortfalls().stream().map(Fault::sentence).toList());
  }

  private @Nullable JsonElement find(String path) {
    JsonElement found = result;
    for (String key : path.split("\\.")) {
      found =
          found instanceof JsonObject object
              ? object.get(key)
              : found instanceof JsonArray array && Integer.parseInt(key) < array.size()
                  ? array.get(Integer.parseInt(key))
                  : null;
    }
    return found == null || found.isJsonNull() ? null : found;
  }

  /** The number at a path such as "accuracy.stress-error", or NaN. */
  public double number(String path) {
    JsonElement found = find(path);
    return found == null ? Double.NaN : found.getAsDouble();
  }

  private List<JsonElement> items(String path) {
    return find(path) instanceof JsonArray array ? array.asList() : List.of();
  }

  /** Empty if there are none. */
  public double[] numbers(String path) {
    return items(path).stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  public String status() {
    return text("status");
  }

  public List<String> warnings() {
    return items("warnings").stream().map(JsonElement::getAsString).toList();
  }

  /** The first coordinates that a message contains. Empty if there are none. */
  public static double[] pointIn(String message) {
    Matcher place = PLACE.matcher(message);
    return place.find()
        ? Arrays.stream(place.group(1).split(", ")).mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }

  /** A figure with its unit, or a dash. */
  public String describe(String path, @Nullable Dimension dimension, int digits) {
    return Double.isNaN(number(path))
        ? "–"
        : Vectors.describe(number(path), digits)
            + (dimension == null ? "" : units.after(dimension));
  }

  /** As in "2.1%". */
  private String percent(String path) {
    return Double.isNaN(number(path))
        ? "–"
        : Vectors.describe(100 * number(path), number(path) < 0.01 ? 1 : number(path) < 1 ? 2 : 3)
            + "%";
  }

  /** The mass before or after the steps. Without a density it is the volume. */
  public String massOrVolume(boolean isBefore) {
    String path = isBefore ? "initial.volume" : "volume";
    return Double.isNaN(number("mass"))
        ? describe(path, Dimension.VOLUME, 4)
        : units.describeMass(number("mass") * number(path) / number("volume"));
  }

  /**
   * The labels and values of the result card, in order. For a run they include the initial values.
   */
  public Map<String, String> figures(boolean isOfRun) {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put(
        Double.isNaN(number("mass")) ? "Volume" : "Mass",
        massOrVolume(false) + (isOfRun ? ", from " + massOrVolume(true) : ""));
    if (isOfRun && number("compliance") > 0 && number("initial.compliance") > 0) {
      figures.put(
          "Stiffness",
          Vectors.describe(100 * number("initial.compliance") / number("compliance"), 3)
              + "% of the start");
    }
    figures.put("Safety factor", describe("safety-factor", null, 3));
    figures.put(STRESS, describe("max-stress", Dimension.STRESS, 4));
    figures.put(
        DISPLACEMENT,
        describe("max-displacement", Dimension.LENGTH, 3)
            + (isOfRun ? ", from " + describe("initial.max-displacement", null, 3) : ""));
    figures.put("First frequency", describe("frequencies.0", Dimension.FREQUENCY, 4));
    figures.put(
        "Buckling factor",
        Double.isNaN(bucklingFactor()) ? "–" : Vectors.describe(bucklingFactor(), 3));
    figures.values().removeIf("–"::equals);
    if (find("accuracy") == null) {
      figures.put("Accuracy", "not estimated");
    } else {
      figures.put("Accuracy of stiffness", "±" + percent("accuracy.compliance-error"));
      figures.put("Accuracy of stress", "±" + percent("accuracy.stress-error"));
      figures.put("Accuracy of frequency", "±" + percent("accuracy.frequency-error"));
      figures.put("Accuracy of buckling", "±" + percent("accuracy.buckling-error"));
      figures.values().removeIf("±–"::equals);
    }
    return figures;
  }

  /** The lowest of any case, or NaN. */
  private double bucklingFactor() {
    return IntStream.range(0, items("cases").size())
        .mapToDouble(i -> number("cases." + i + ".buckling-factors.0"))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** A line for each probe and each support, in the first case. */
  public List<String> probeAndReactionLines() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < items("probes").size(); i++) {
      String probe = "probes." + i;
      lines.add(
          text(probe + ".name")
              + ": "
              + describe(probe + ".von-mises", Dimension.STRESS, 4)
              + ", moves "
              + magnitude(probe + ".displacement", Dimension.LENGTH, 3));
    }
    for (int i = 0; i < items("reactions").size(); i++) {
      String force = magnitude("reactions." + i + ".force", Dimension.FORCE, 4);
      lines.add("The force on " + text("reactions." + i + ".name") + " is " + force);
    }
    return lines;
  }

  private String text(String path) {
    return requireNonNull(find(path)).getAsString();
  }

  private String magnitude(String path, Dimension dimension, int digits) {
    return Vectors.describe(Vectors.norm(numbers(path)), digits) + units.after(dimension);
  }
}
