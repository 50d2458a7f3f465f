package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads result.json. */
public final class Results {
  /**
   * A run amplifies rounding, so a change that only reorders sums may move its result this much.
   */
  private static final double ALLOWANCE = 0.02;

  private Results() {}

  public static JsonObject read(Path folder) {
    try {
      return JsonParser.parseString(Files.readString(folder.resolve("result.json")))
          .getAsJsonObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The number at a path such as boundaries.1.volume. */
  public static double number(JsonElement json, String path) {
    return find(json, path).orElseThrow(() -> new AssertionError("no " + path)).getAsDouble();
  }

  /** The value at such a path, unless a key is missing or the value is null. */
  public static Optional<JsonElement> find(JsonElement json, String path) {
    Optional<JsonElement> at = Optional.of(json);
    for (String step : path.split("\\.")) {
      at =
          at.map(
                  parent ->
                      parent.isJsonArray()
                          ? parent.getAsJsonArray().get(Integer.parseInt(step))
                          : parent.getAsJsonObject().get(step))
              .filter(child -> !child.isJsonNull());
    }
    return at;
  }

  /** Fails if an optimised figure is over 2% above the one that the product is known to reach. */
  public static void assertReaches(double reached, JsonObject result, String path) {
    double found = number(result, path);
    assertTrue(found <= (1 + ALLOWANCE) * reached, path + " is " + found + ", and was " + reached);
  }

  public static double extent(JsonObject result, int boundary, int axis) {
    return number(result, "boundaries." + boundary + ".max." + axis)
        - number(result, "boundaries." + boundary + ".min." + axis);
  }
}
