package org.entasis.formats.cad.internal;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entasis.formats.FormatException;

/** An element of an SVG file, with the ones within it. */
record SvgElement(
    String name, Map<String, String> attributes, int line, List<SvgElement> children) {
  /** In millimetres. */
  static final Map<String, Double> UNITS =
      Map.of("mm", 1.0, "cm", 10.0, "in", 25.4, "pt", 25.4 / 72, "pc", 25.4 / 6);

  static final double PIXEL = 25.4 / 96;

  private static final Pattern TRANSFORM = Pattern.compile("([a-zA-Z]{1,12})\\s*\\(([^)]*)\\)");

  String text(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** A property from the element's style, or else its attribute. */
  String style(String key) {
    Matcher styled =
        Pattern.compile("(?i)(?:^|;)\\s*" + key + "\\s*:([^;]*)").matcher(text("style"));
    return (styled.find() ? styled.group(1) : text(key)).strip().toLowerCase(Locale.ROOT);
  }

  static double[] numbers(String text) {
    return SvgPath.NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  String unit(String key) {
    return SvgPath.NUMBER.matcher(text(key)).replaceFirst("").strip().toLowerCase(Locale.ROOT);
  }

  /** In pixels. One that is absent, or a percentage, is 0. */
  double length(String key) {
    double[] numbers = numbers(text(key));
    return numbers.length == 0 || unit(key).equals("%")
        ? 0
        : numbers[0] * UNITS.getOrDefault(unit(key), PIXEL) / PIXEL;
  }

  /** From the element's content to its parent's. */
  AffineTransform transform() {
    AffineTransform all = new AffineTransform();
    for (Matcher step = TRANSFORM.matcher(text("transform")); step.find(); ) {
      double[] given = numbers(step.group(2));
      double[] n = Arrays.copyOf(given, 6);
      switch (step.group(1).toLowerCase(Locale.ROOT)) {
        case "matrix" -> all.concatenate(new AffineTransform(n));
        case "translate" -> all.translate(n[0], n[1]);
        case "scale" -> all.scale(n[0], n[given.length > 1 ? 1 : 0]);
        case "rotate" -> all.rotate(Math.toRadians(n[0]), n[1], n[2]);
        case "skewx" -> all.shear(Math.tan(Math.toRadians(n[0])), 0);
        case "skewy" -> all.shear(0, Math.tan(Math.toRadians(n[0])));
        default ->
            throw new FormatException(line, "this transform is not one of SVG's. Correct it.");
      }
    }
    if (name.equals("use") || name.equals("svg")) {
      all.translate(length("x"), length("y"));
    }
    double[] box = numbers(text("viewbox"));
    if (name.equals("svg") && box.length == 4 && box[2] > 0 && box[3] > 0) {
      double wide =
          length("width") > 0
              ? length("width") / box[2]
              : length("height") > 0 ? length("height") / box[3] : 1;
      double high = length("height") > 0 ? length("height") / box[3] : wide;
      boolean stretches = text("preserveaspectratio").startsWith("none");
      double even =
          text("preserveaspectratio").endsWith("slice")
              ? Math.max(wide, high)
              : Math.min(wide, high);
      all.scale(stretches ? wide : even, stretches ? high : even);
      all.translate(-box[0], -box[1]);
    }
    return all;
  }

  /** Any shape, as path data. Empty if the element is none. */
  String path() {
    double wide =
        name.equals("circle") ? length("r") : length(attributes.containsKey("rx") ? "rx" : "ry");
    double high = name.equals("circle") ? wide : length(attributes.containsKey("ry") ? "ry" : "rx");
    return switch (name) {
      case "path" -> text("d");
      case "line" ->
          "M" + length("x1") + " " + length("y1") + " " + length("x2") + " " + length("y2");
      case "polyline", "polygon" ->
          text("points").isEmpty()
              ? ""
              : "M" + text("points") + (name.equals("polygon") ? "Z" : "");
      case "circle", "ellipse" ->
          rounded(length("cx") - wide, length("cy") - high, 2 * wide, 2 * high, wide, high);
      case "rect" ->
          rounded(
              length("x"),
              length("y"),
              length("width"),
              length("height"),
              Math.min(wide, length("width") / 2),
              Math.min(high, length("height") / 2));
      default -> "";
    };
  }

  private static String rounded(
      double x, double y, double width, double height, double wide, double high) {
    String corner = "a" + wide + " " + high + " 0 0 1 ";
    return "M"
        + (x + wide)
        + " "
        + y
        + "h"
        + (width - 2 * wide)
        + corner
        + wide
        + " "
        + high
        + "v"
        + (height - 2 * high)
        + corner
        + -wide
        + " "
        + high
        + "h"
        + (2 * wide - width)
        + corner
        + -wide
        + " "
        + -high
        + "v"
        + (2 * high - height)
        + corner
        + wide
        + " "
        + -high
        + "Z";
  }
}
