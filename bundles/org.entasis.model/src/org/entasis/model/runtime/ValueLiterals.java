package org.entasis.model.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.value.Tags;

/**
 * Converts the model's data types to and from text, for XMI, binary resources and change
 * descriptions. The text keeps every bit of a number, and has no units. Parsing throws {@link
 * IllegalArgumentException}.
 */
public final class ValueLiterals {
  private ValueLiterals() {}

  public static String format(Point point) {
    return point.numbers().toString();
  }

  public static String format(Indices indices) {
    return indices.numbers().toString();
  }

  public static String format(Sizes sizes) {
    return format(sizes.lengths());
  }

  public static String format(Bounds bounds) {
    return format(List.of(bounds.min(), bounds.max()));
  }

  public static String format(Tags tags) {
    return tags.all() ? "all" : format(tags.entries());
  }

  public static String format(Amount amount) {
    return amount.number() + (amount.percent() ? "%" : "");
  }

  public static String format(Direction direction) {
    return direction.axis().isEmpty() ? format(direction.vector()) : direction.axis();
  }

  private static String format(List<Point> points) {
    return points.stream().map(Point::numbers).toList().toString();
  }

  public static Point point(String text) {
    return new Point(items(text, ",").map(Double::valueOf).toList());
  }

  public static Indices indices(String text) {
    return new Indices(items(text, ",").map(Integer::valueOf).toList());
  }

  public static Sizes sizes(String text) {
    return new Sizes(point(text));
  }

  public static Bounds bounds(String text) {
    List<Point> corners = points(text);
    if (corners.size() != 2) {
      throw new IllegalArgumentException("a box has two corners: " + text);
    }
    return new Bounds(corners.get(0), corners.get(1));
  }

  public static Tags tags(String text) {
    return text.equals("all") ? new Tags(true, List.of()) : new Tags(false, points(text));
  }

  public static Amount amount(String text) {
    return new Amount(Double.parseDouble(text.replaceFirst("%$", "")), text.endsWith("%"));
  }

  /** An axis such as z or -x, or a vector. */
  public static Direction direction(String text) {
    if (!text.matches("[-+]?[xyz]")) {
      return new Direction("", point(text));
    }
    int axis = text.charAt(text.length() - 1) - 'x';
    return new Direction(
        text, Point.of(Vectors.times(text.startsWith("-") ? -1 : 1, Vectors.axis(axis + 1, axis))));
  }

  private static List<Point> points(String text) {
    return items(text, "(?<=])\\s*,").map(ValueLiterals::point).toList();
  }

  private static Stream<String> items(String list, String separator) {
    if (!list.startsWith("[") || !list.endsWith("]")) {
      throw new IllegalArgumentException("a list is in square brackets: " + list);
    }
    String inside = list.substring(1, list.length() - 1);
    return inside.isBlank()
        ? Stream.empty()
        : Arrays.stream(inside.split(separator, -1)).map(String::strip);
  }
}
