package org.entasis.model.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Measure;
import org.entasis.io.Place;
import org.entasis.io.Units;

/** A YAML scalar, list or map, with its position in the text. */
final class Node {
  /**
   * A PLAIN scalar is unquoted, TEXT is a string that may need quotes, and a WORD is a keyword that
   * matches in any letter case.
   */
  enum Kind {
    PLAIN,
    TEXT,
    WORD,
    LIST,
    MAP
  }

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Place NO_PLACE = Place.at("", 1, 1);

  final Kind kind;
  final String text;
  final Place place;

  /** A map has as many keys as children. */
  final List<Node> keys = new ArrayList<>();

  final List<Node> children = new ArrayList<>();
  int start;
  int end;
  boolean isFlow;
  boolean isAlias;

  /** The units of a number that was written from the model. */
  Units units = Units.NONE;

  /** Whether the number is in rpm. Any other frequency is in Hz. */
  boolean isRotation;

  Node(Kind kind, String text, Place place) {
    this.kind = kind;
    this.text = text;
    this.place = place;
  }

  static Node of(Kind kind, String text) {
    return new Node(kind, text, NO_PLACE);
  }

  static Node list(Stream<Node> items) {
    Node list = of(Kind.LIST, "");
    items.forEach(list.children::add);
    return list;
  }

  BadInput fault(String message) {
    return new BadInput(place, message);
  }

  boolean isScalar() {
    return kind != Kind.LIST && kind != Kind.MAP;
  }

  boolean isNull() {
    return kind == Kind.PLAIN
        && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
  }

  /** A key's position in a map, or -1. */
  int indexOf(String key) {
    return IntStream.range(0, keys.size())
        .filter(i -> keys.get(i).text.equalsIgnoreCase(key))
        .findFirst()
        .orElse(-1);
  }

  /** A key's value in a map, or a null scalar at the map's place. */
  Node get(String key) {
    int index = indexOf(key);
    return index < 0 ? new Node(Kind.PLAIN, "", place) : children.get(index);
  }

  void put(String key, Node value) {
    keys.add(new Node(Kind.TEXT, key, value.place));
    children.add(value);
  }

  /** A copy that shares its children with this node. */
  Node copy(Place at) {
    Node copy = new Node(kind, text, at);
    copy.keys.addAll(keys);
    copy.children.addAll(children);
    return copy;
  }

  /**
   * Sets the units of all numbers below, so that an unchanged "2 kN" in the text compares equal and
   * is kept.
   */
  Node withUnits(Units system) {
    units = system;
    children.forEach(child -> child.withUnits(system));
    return this;
  }

  long subtreeSize() {
    return 1 + children.stream().mapToLong(Node::subtreeSize).sum();
  }

  /** Whether this parsed node has the same value as one written from the model. */
  boolean isEquivalentTo(Node wanted) {
    if (isScalar() && wanted.isScalar()) {
      return hasValueOf(wanted);
    }
    if (kind != wanted.kind) {
      return isNull() && wanted.children.isEmpty() && !wanted.isScalar();
    }
    if (kind == Kind.LIST) {
      return children.size() == wanted.children.size()
          && IntStream.range(0, children.size())
              .allMatch(i -> children.get(i).isEquivalentTo(wanted.children.get(i)));
    }
    for (int i = 0; i < keys.size(); i++) {
      int other = wanted.indexOf(keys.get(i).text);
      Node value = children.get(i);
      if (other < 0 ? !value.isBlank() : !value.isEquivalentTo(wanted.children.get(other))) {
        return false;
      }
    }
    return wanted.keys.stream().allMatch(key -> indexOf(key.text) >= 0);
  }

  private boolean hasValueOf(Node scalar) {
    if (scalar.kind != Kind.PLAIN || !scalar.isNumber()) {
      return scalar.kind == Kind.WORD
          ? text.equalsIgnoreCase(scalar.text)
          : text.equals(scalar.text);
    }
    double number = Double.parseDouble(scalar.text);
    if (isNumber()) {
      return Double.parseDouble(text) == number;
    }
    return (scalar.units != Units.NONE || scalar.isRotation)
        && Measure.readings(text).stream()
            .filter(
                each ->
                    each.dimension().equals(Optional.of(Dimension.ROTATION)) == scalar.isRotation)
            .anyMatch(each -> each.in(scalar.units) == number);
  }

  /** Keys and keywords match in any letter case. */
  String word() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Whether this is a number without a unit. */
  boolean isNumber() {
    return NUMBER.matcher(text).matches();
  }

  /** Null or an empty list: a key with such a value counts as absent. */
  boolean isBlank() {
    return isNull() || kind == Kind.LIST && children.isEmpty();
  }
}
