package org.entasis.formats.cad.internal;

import static java.util.Objects.requireNonNull;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An SVG element as it is rendered: with its computed style and its current transform.
 *
 * @param toDrawing maps its user coordinates to the drawing's
 * @param viewport the width and the height that percentages are of
 */
record SvgContext(
    SvgElement element,
    Map<String, String> properties,
    AffineTransform toDrawing,
    double[] viewport) {
  private static final Set<String> INHERITED =
      Set.of(
          "fill",
          "fill-rule",
          "fill-opacity",
          "stroke",
          "stroke-opacity",
          "stroke-width",
          "stroke-dasharray",
          "clip-rule",
          "visibility",
          "color",
          "font-size");
  private static final Pattern TRANSFORM = Pattern.compile("([a-zA-Z]{1,12})\\s*\\(([^)]*)\\)");

  /** The context of a child or of a use element's target, before its own transform. */
  SvgContext enter(SvgElement child, SvgStyles styles) {
    Map<String, String> own = new HashMap<>(styles.of(child));
    for (String key : INHERITED) {
      if (own.getOrDefault(key, "").matches("(?i)(inherit|unset)?")) {
        own.put(key, text(key));
      } else if (key.equals("font-size")) {
        String size = requireNonNull(own.get(key));
        own.put(
            key,
            SvgElement.numbers(size).length == 0
                ? text(key)
                : String.valueOf(pixels(size, fontSize())));
      }
    }
    return new SvgContext(child, own, toDrawing, viewport);
  }

  SvgContext transformed(AffineTransform inner) {
    AffineTransform both = new AffineTransform(toDrawing);
    both.concatenate(inner);
    return new SvgContext(element, properties, both, viewport);
  }

  /** With its origin moved to the element's x and y. */
  SvgContext atPosition() {
    return transformed(AffineTransform.getTranslateInstance(length("x"), length("y")));
  }

  String text(String key) {
    return properties.getOrDefault(key, "");
  }

  /** A property's value in lower case. */
  String keyword(String key) {
    String keyword = text(key).toLowerCase(Locale.ROOT);
    if (keyword.contains("var(") || keyword.contains("calc(")) {
      throw element.fault(
          "'" + key + "' is given by var() or calc(), which are not read. Write its value out.");
    }
    return keyword;
  }

  /** An opacity, from 0 to 1. */
  double opacity(String key) {
    return keyword(key).isEmpty() || SvgElement.numbers(keyword(key)).length == 0
        ? 1
        : pixels(keyword(key), 1);
  }

  private double fontSize() {
    return text("font-size").isEmpty() ? 16 : Double.parseDouble(text("font-size"));
  }

  private double pixels(String length, double whole) {
    double[] numbers = SvgElement.numbers(length);
    String unit = SvgElement.unitOf(length);
    if (numbers.length > 0
        && !unit.matches("(%|px|r?em|ex)?")
        && !SvgElement.UNITS.containsKey(unit)) {
      throw element.fault(
          "the length '" + length + "' is not read. Give it in px, mm, cm, in, pt, em or %.");
    }
    return numbers.length == 0
        ? 0
        : numbers[0]
            * switch (unit) {
              case "%" -> whole / 100;
              case "em" -> fontSize();
              case "ex" -> fontSize() / 2;
              case "rem" -> 16;
              default -> SvgElement.UNITS.getOrDefault(unit, SvgElement.PIXEL) / SvgElement.PIXEL;
            };
  }

  boolean has(String key) {
    return SvgElement.numbers(keyword(key)).length > 0;
  }

  /** In user units. One that is absent is 0. */
  double length(String key) {
    return pixels(
        keyword(key),
        key.matches("[cr]?x\\d?|width")
            ? viewport[0]
            : key.matches("[cr]?y\\d?|height")
                ? viewport[1]
                : Math.hypot(viewport[0], viewport[1]) / Math.sqrt(2));
  }

  /** From the element's coordinates to its parent's. */
  AffineTransform transform() {
    AffineTransform all = new AffineTransform();
    for (Matcher step = TRANSFORM.matcher(keyword("transform")); step.find(); ) {
      String name = step.group(1);
      double[] given = SvgElement.numbers(step.group(2));
      double[] n = Arrays.copyOf(given, 6);
      String unit = SvgElement.unitOf(step.group(2).split(",", -1)[0]);
      double angle =
          unit.equals("rad")
              ? n[0]
              : Math.toRadians(n[0] * (unit.equals("turn") ? 360 : unit.equals("grad") ? 0.9 : 1));
      if (name.startsWith("translate") && step.group(2).matches("(?s).*[a-df-z%].*")) {
        String[] parts = (step.group(2).strip() + ",0").split("[\\s,]+");
        n =
            new double[] {
              pixels(parts[0], viewport[name.endsWith("y") ? 1 : 0]), pixels(parts[1], viewport[1])
            };
      }
      switch (name) {
        case "matrix" -> all.concatenate(new AffineTransform(n));
        case "translate", "translatex" -> all.translate(n[0], n[1]);
        case "translatey" -> all.translate(0, n[0]);
        case "scale" -> all.scale(n[0], n[given.length > 1 ? 1 : 0]);
        case "scalex" -> all.scale(n[0], 1);
        case "scaley" -> all.scale(1, n[0]);
        case "rotate" -> all.rotate(angle, n[1], n[2]);
        case "skewx" -> all.shear(Math.tan(angle), 0);
        case "skewy" -> all.shear(0, Math.tan(angle));
        default ->
            throw element.fault("the transform '" + name + "' is not one of SVG's. Correct it.");
      }
    }
    return all.isIdentity() ? all : aboutOrigin(all);
  }

  private AffineTransform aboutOrigin(AffineTransform transform) {
    if (!keyword("transform-box").matches("(view-box)?")) {
      throw element.fault(
          "'transform-box' is not read. Export the drawing with its transforms applied.");
    }
    String given = keyword("transform-origin");
    String[] parts = (given.isEmpty() ? "0 0" : given + " center").split("\\s+");
    boolean isSwapped = parts[0].matches("top|bottom") || parts[1].matches("left|right");
    double[] origin = new double[2];
    for (int a = 0; a < 2; a++) {
      String part = parts[isSwapped ? 1 - a : a];
      origin[a] =
          pixels(part.replace("center", "50%").replaceFirst("right|bottom", "100%"), viewport[a]);
    }
    AffineTransform all = AffineTransform.getTranslateInstance(origin[0], origin[1]);
    all.concatenate(transform);
    all.translate(-origin[0], -origin[1]);
    return all;
  }

  /** The viewBox, or nothing. */
  double[] viewBox() {
    double[] box = SvgElement.numbers(text("viewbox"));
    return box.length == 4 && box[2] > 0 && box[3] > 0 ? box : new double[0];
  }

  /** Applies viewBox and preserveAspectRatio, for a viewport of this size at the origin. */
  SvgContext withViewport(double width, double height) {
    double[] box = viewBox();
    if (box.length == 0) {
      return new SvgContext(element, properties, toDrawing, new double[] {width, height});
    }
    String fit = keyword("preserveaspectratio");
    double[] scale = {width / box[2], height / box[3]};
    if (!fit.contains("none")) {
      Arrays.fill(
          scale,
          fit.contains("slice") ? Math.max(scale[0], scale[1]) : Math.min(scale[0], scale[1]));
    }
    ToDoubleFunction<String> alignment =
        axis -> fit.contains(axis + "min") ? 0 : fit.contains(axis + "max") ? 1 : 0.5;
    double x = alignment.applyAsDouble("x") * (width - scale[0] * box[2]) - scale[0] * box[0];
    double y = alignment.applyAsDouble("y") * (height - scale[1] * box[3]) - scale[1] * box[1];
    AffineTransform inner = new AffineTransform(scale[0], 0, 0, scale[1], x, y);
    return new SvgContext(
        element, properties, transformed(inner).toDrawing, new double[] {box[2], box[3]});
  }

  double[] place(double[] point) {
    double[] placed = new double[2];
    toDrawing.transform(point, 0, placed, 0, 1);
    return placed;
  }

  /** Any shape, as path data. Empty if the element is none. */
  String path() {
    boolean isCircle = element.name.equals("circle");
    boolean isRound = element.name.matches("circle|ellipse|rect");
    double wide = isRound ? length(isCircle ? "r" : has("rx") ? "rx" : "ry") : 0;
    double high = isRound ? length(isCircle ? "r" : has("ry") ? "ry" : "rx") : 0;
    return switch (element.name) {
      case "path" -> text("d").replaceAll("^path\\(\\s*['\"]|['\"]\\s*\\)$|^none$", "");
      case "line" ->
          "M" + length("x1") + " " + length("y1") + " " + length("x2") + " " + length("y2");
      case "polyline", "polygon" ->
          text("points").isEmpty()
              ? ""
              : "M" + text("points") + (element.name.equals("polygon") ? "Z" : "");
      case "circle", "ellipse" ->
          roundedRectangle(
              length("cx") - wide, length("cy") - high, 2 * wide, 2 * high, wide, high);
      case "rect" ->
          roundedRectangle(
              length("x"),
              length("y"),
              length("width"),
              length("height"),
              Math.min(wide, length("width") / 2),
              Math.min(high, length("height") / 2));
      default -> "";
    };
  }

  static String roundedRectangle(
      double x, double y, double width, double height, double radiusX, double radiusY) {
    double wide = radiusX > 0 && radiusY > 0 ? radiusX : 0;
    double high = wide > 0 ? radiusY : 0;
    if (!(width > 0 && height > 0)) {
      return "";
    }
    String corner = "a" + wide + " " + high + " 0 0 1 ";
    String top = "h" + (width - 2 * wide) + corner + wide + " " + high;
    String right = "v" + (height - 2 * high) + corner + -wide + " " + high;
    String bottom = "h" + (2 * wide - width) + corner + -wide + " " + -high;
    String left = "v" + (2 * high - height) + corner + wide + " " + -high;
    return "M" + (x + wide) + " " + y + top + right + bottom + left + "Z";
  }
}
