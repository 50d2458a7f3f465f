package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.jspecify.annotations.Nullable;

/** An element of an SVG file. Its name, and those of its attributes, are in lower case. */
final class SvgElement {
  /** In millimetres. */
  static final Map<String, Double> UNITS =
      Map.of("mm", 1.0, "cm", 10.0, "in", 25.4, "pt", 25.4 / 72, "pc", 25.4 / 6, "q", 0.25);

  static final double PIXEL = 25.4 / 96;

  final String name;
  final Map<String, String> attributes;
  final int line;
  final @Nullable SvgElement parent;
  final List<SvgElement> children = new ArrayList<>();

  /** Its place among its parent's children. */
  final int position;

  SvgElement(String name, Map<String, String> attributes, int line, @Nullable SvgElement parent) {
    this.name = name;
    this.attributes = attributes;
    this.line = line;
    this.parent = parent;
    position = parent == null ? 0 : parent.children.size();
  }

  String text(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** Whether a switch element may choose this child, for a reader in English with no extensions. */
  boolean passesSwitch() {
    return !attributes.containsKey("requiredextensions")
        && !name.matches("title|desc|metadata")
        && attributes.getOrDefault("systemlanguage", "en").matches("(?i)(.*,\\s*)?en\\b.*");
  }

  /** This element, its parent, and so on up to the root. */
  Stream<SvgElement> ancestry() {
    return Stream.iterate(this, Objects::nonNull, each -> each.parent);
  }

  FormatException fault(String message) {
    return new FormatException(line, message);
  }

  static double[] numbers(String text) {
    return SvgPath.NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  static String unitOf(String length) {
    return SvgPath.NUMBER.matcher(length).replaceFirst("").strip().toLowerCase(Locale.ROOT);
  }
}
