package org.entasis.model.yaml;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.entasis.io.BadInput;
import org.entasis.io.Measure;
import org.entasis.io.Spelling;
import org.entasis.model.runtime.ValueLiterals;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.value.Tags;

/** Turns nodes into the values of attributes, and back. */
final class ValueNodes {
  /** Squares and cubes of larger numbers would overflow in the analysis. */
  private static final double MAX_MAGNITUDE = 1e30;

  static final String PLAIN_NUMBER = "a plain number, such as 0.5 or 2.1e5";

  private ValueNodes() {}

  static Object read(EDataType type, Node node, UnitConverter scale) {
    if (type instanceof EEnum choices) {
      return choice(choices, node);
    }
    return switch (type.getName()) {
      case "EString" -> scalar(node, "text");
      case "EDoubleObject" -> number(node, scale);
      case "EIntegerObject" -> readInteger(node);
      case "EBoolean" -> readBoolean(node);
      case "Point" -> point(node, scale);
      case "Indices" ->
          new Indices(
              items(node, "a list of whole numbers, such as [0, 4]").stream()
                  .map(ValueNodes::readInteger)
                  .toList());
      case "Direction" -> direction(node, scale);
      case "Sizes" -> new Sizes(numbers(node, scale));
      case "Bounds" -> bounds(node, scale);
      case "Amount" -> amount(node, scale);
      case "Tags" -> tags(node, scale);
      default -> throw new IllegalArgumentException(type.getName());
    };
  }

  static Node write(Object value) {
    if (value instanceof Double number) {
      return Node.of(Node.Kind.PLAIN, format(number));
    }
    if (value instanceof Integer) {
      return Node.of(Node.Kind.PLAIN, value.toString());
    }
    if (value instanceof String text) {
      return Node.of(Node.Kind.TEXT, text);
    }
    if (value instanceof List<?> items) {
      return Node.list(items.stream().map(ValueNodes::write));
    }
    if (value instanceof Point point) {
      return write(point.numbers());
    }
    if (value instanceof Indices indices) {
      return write(indices.numbers());
    }
    if (value instanceof Direction way) {
      return way.axis().isEmpty() ? write(way.vector()) : Node.of(Node.Kind.WORD, way.axis());
    }
    if (value instanceof Sizes sizes) {
      return writeShort(sizes.lengths());
    }
    if (value instanceof Bounds bounds) {
      return write(List.of(bounds.min(), bounds.max()));
    }
    if (value instanceof Amount amount) {
      return Node.of(Node.Kind.PLAIN, format(amount.number()) + (amount.percent() ? "%" : ""));
    }
    if (value instanceof Tags tags) {
      return tags.all()
          ? Node.of(Node.Kind.WORD, "all")
          : Node.list(tags.entries().stream().map(ValueNodes::writeShort));
    }
    return Node.of(Node.Kind.WORD, value.toString());
  }

  private static Node writeShort(Point numbers) {
    return write(numbers.size() == 1 ? numbers.get(0) : numbers);
  }

  /** YAML 1.1 parsers want a point and a signed exponent. */
  private static String format(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e7
        ? Long.toString((long) number)
        : Double.toString(number).replace("E-", "e-").replace("E", "e+");
  }

  static List<Node> items(Node node, String wanted) {
    if (node.kind != Node.Kind.LIST) {
      throw expected(node, wanted);
    }
    return node.children;
  }

  static BadInput expected(Node node, String wanted) {
    String found =
        node.isNull()
            ? "nothing"
            : node.isScalar()
                ? Spelling.quote(node.text)
                : node.kind == Node.Kind.LIST ? "a list" : "keys and values";
    return node.fault("found " + found + " here. Write " + wanted + ".");
  }

  private static String scalar(Node node, String wanted) {
    if (!node.isScalar()) {
      throw expected(node, wanted);
    }
    return node.text;
  }

  private static Object choice(EEnum choices, Node node) {
    List<String> words = choices.getELiterals().stream().map(EEnumLiteral::getLiteral).toList();

    EEnumLiteral literal =
        choices.getEEnumLiteralByLiteral(
            scalar(node, "one of " + String.join(", ", words)).toLowerCase(Locale.ROOT));
    if (literal == null) {
      throw Keys.unknownWordError(node, "value", words);
    }
    return literal.getInstance();
  }

  private static boolean readBoolean(Node node) {
    if (!node.text.matches("(?i)true|false|yes|no")) {
      throw expected(node, "true or false");
    }
    return node.text.matches("(?i)true|yes");
  }

  static double number(Node node, UnitConverter scale) {
    boolean isPlain = node.isNumber();
    Optional<String> unit = isPlain ? Optional.empty() : Measure.unitOf(node.text);
    if (!isPlain && unit.isEmpty()) {
      boolean hasComma = node.text.matches("[-+]?\\d+,\\d+.*");
      throw expected(node, hasComma ? "the number with a decimal point" : PLAIN_NUMBER);
    }
    double number =
        isPlain ? Double.parseDouble(node.text) : scale.convert(node, unit.orElseThrow());
    if (Math.abs(number) > MAX_MAGNITUDE) {
      throw expected(node, "a number between -1e30 and 1e30");
    }
    return number;
  }

  private static int readInteger(Node node) {
    double number = node.isNumber() ? Double.parseDouble(node.text) : Double.NaN;
    if (number != (int) number) {
      throw expected(node, "a whole number of at most nine digits");
    }
    return (int) number;
  }

  private static Point point(Node node, UnitConverter scale) {
    return new Point(
        items(node, "a list of numbers, such as [1, 0]").stream()
            .map(item -> number(item, scale))
            .toList());
  }

  private static Point numbers(Node node, UnitConverter scale) {
    return node.isScalar() ? Point.of(number(node, scale)) : point(node, scale);
  }

  private static Bounds bounds(Node node, UnitConverter scale) {
    String wanted = "two corners, such as [[0, 0], [1, 2]]";
    List<Node> corners = items(node, wanted);
    if (corners.size() != 2 || corners.get(0).isScalar()) {
      throw expected(node, wanted);
    }
    return new Bounds(point(corners.get(0), scale), point(corners.get(1), scale));
  }

  private static Tags tags(Node node, UnitConverter scale) {
    boolean isAll = node.text.equalsIgnoreCase("all");
    List<Node> entries = isAll ? List.of() : items(node, "a list, or the word all");
    return new Tags(isAll, entries.stream().map(entry -> numbers(entry, scale)).toList());
  }

  private static Amount amount(Node node, UnitConverter scale) {
    if (!node.text.endsWith("%")) {
      return new Amount(number(node, scale), false);
    }
    Node digits =
        new Node(node.kind, node.text.substring(0, node.text.length() - 1).strip(), node.place);
    return new Amount(number(digits, new UnitConverter(scale.units(), null, false)), true);
  }

  private static Direction direction(Node node, UnitConverter scale) {
    if (!node.isScalar()) {
      return new Direction("", point(node, scale));
    }
    String word = node.word();
    if (!word.matches("[-+]?[xyz]")) {
      throw expected(node, "an axis such as z or -x, or a vector such as [0, 0, 1]");
    }
    return ValueLiterals.direction(word);
  }
}
