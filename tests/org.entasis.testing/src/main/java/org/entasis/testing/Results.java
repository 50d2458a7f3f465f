package org.entasis.testing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads result.json. */
public final class Results {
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
    JsonElement at = json;
    for (String step : path.split("\\.")) {
      at =
          at.isJsonArray()
              ? at.getAsJsonArray().get(Integer.parseInt(step))
              : at.getAsJsonObject().get(step);
    }
    return at.getAsDouble();
  }

  public static double extent(JsonObject result, int boundary, int axis) {
    return number(result, "boundaries." + boundary + ".max." + axis)
        - number(result, "boundaries." + boundary + ".min." + axis);
  }
}
