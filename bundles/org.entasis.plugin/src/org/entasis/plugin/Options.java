package org.entasis.plugin;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A checked value for each of a contribution's options. */
public final class Options {
  private final Map<String, String> values = new HashMap<>();

  /** What is not given takes its fallback. */
  public Options(Configurable contribution, Map<String, String> given) {
    for (OptionSpec spec : contribution.options()) {
      String value = given.getOrDefault(spec.key(), spec.fallback());
      values.put(spec.key(), spec.choices().isEmpty() ? value : value.toLowerCase(Locale.ROOT));
    }
  }

  public String text(String key) {
    return requireNonNull(values.get(key), () -> "no option '" + key + "' was declared");
  }

  public double number(String key) {
    return Double.parseDouble(text(key));
  }

  public int whole(String key) {
    return Integer.parseInt(text(key));
  }
}
