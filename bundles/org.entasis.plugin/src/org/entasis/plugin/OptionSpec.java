package org.entasis.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * One of a contribution's keys.
 *
 * @param key lower-case words, joined by hyphens
 * @param fallback the value where a study gives none
 * @param wanted what a value must be, as in "a number from 0 to 1"
 * @param choices every value that is allowed, or none if they cannot be listed
 */
public record OptionSpec(
    String key, String fallback, String wanted, List<String> choices, Predicate<String> allows) {
  public OptionSpec {
    if (!key.matches("[a-z][a-z0-9-]*") || !allows.test(fallback)) {
      throw new IllegalArgumentException(
          "the option '" + key + "' needs a lower-case key, and a fallback that it allows");
    }
  }

  public static OptionSpec number(String key, double fallback, double least, double most) {
    return new OptionSpec(
        key,
        plain(fallback),
        "a number from " + plain(least) + " to " + plain(most),
        List.of(),
        text ->
            text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                && Double.parseDouble(text) >= least
                && Double.parseDouble(text) <= most);
  }

  public static OptionSpec whole(String key, int fallback, int least, int most) {
    return new OptionSpec(
        key,
        String.valueOf(fallback),
        "a whole number from " + least + " to " + most,
        List.of(),
        text ->
            text.matches("[-+]?\\d{1,10}")
                && Long.parseLong(text) >= least
                && Long.parseLong(text) <= most);
  }

  /** The words are in lower case and match in any. The first is the fallback. */
  public static OptionSpec choice(String key, String... words) {
    List<String> choices = List.of(words);
    return new OptionSpec(
        key,
        words[0],
        "one of " + String.join(", ", choices),
        choices,
        text -> choices.contains(text.toLowerCase(Locale.ROOT)));
  }

  public static OptionSpec text(String key, String fallback) {
    return new OptionSpec(key, fallback, "any text", List.of(), text -> true);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
