package org.entasis.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;

/**
 * Renders the Mustache templates. They escape every value, and skip a section whose value is absent
 * or empty.
 */
public final class Templates {
  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(Templates::open)
          .withFormatter(Templates::text);

  private Templates() {}

  public static String render(String name, Map<String, ?> values) {
    return COMPILER.loadTemplate(name).execute(values);
  }

  private static Reader open(String name) {
    return new InputStreamReader(
        requireNonNull(Templates.class.getResourceAsStream("/report/" + name)), UTF_8);
  }

  /** The only floating-point values are coordinates in pixels. */
  private static String text(Object value) {
    return value instanceof Double ? String.format(Locale.ROOT, "%.1f", value) : value.toString();
  }

  /** Encodes a file for a data URL, which needs no padding. */
  public static String base64(byte[] bytes) {
    return Base64.getEncoder().withoutPadding().encodeToString(bytes);
  }
}
