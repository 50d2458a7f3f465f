package org.entasis.model.yaml;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints nodes as YAML that YAML 1.1 and 1.2 parsers read alike. */
final class NodePrinter {
  private static final int WIDTH = 100;
  private static final Pattern PLAIN_SCALAR =
      Pattern.compile(
          "(?!(?i:null|true|false|yes|no|on|off|y|n)$)(\\p{L}|\\.*/)[\\p{L}\\d_./-]*( [\\p{L}\\d_./-]+)*");

  private NodePrinter() {}

  static String flow(Node node) {
    return switch (node.kind) {
      case PLAIN, WORD -> node.text;
      case TEXT -> PLAIN_SCALAR.matcher(node.text).matches() ? node.text : quoted(node.text);
      case LIST ->
          node.children.stream().map(NodePrinter::flow).collect(Collectors.joining(", ", "[", "]"));
      case MAP ->
          IntStream.range(0, node.keys.size())
              .mapToObj(i -> key(node.keys.get(i)) + flow(node.children.get(i)))
              .collect(Collectors.joining(", ", "{", "}"));
    };
  }

  static String key(Node key) {
    return (key.text.matches("[a-z][a-z-]*") ? key.text : flow(key)) + ": ";
  }

  /** An entry of a block map, without its first line's indentation or its last line's end. */
  static String entry(Node key, Node value, int indent) {
    String line = key(key) + flow(value);
    boolean listsMaps =
        value.kind == Node.Kind.LIST
            && value.children.stream().anyMatch(child -> child.kind == Node.Kind.MAP);
    return value.isScalar() || !listsMaps && indent + line.length() <= WIDTH || isScalarList(value)
        ? line
        : key(key).strip() + "\n" + " ".repeat(indent + 2) + block(value, indent + 2);
  }

  /** An item of a block list. */
  static String item(Node value, int indent) {
    String line = flow(value);
    boolean isFlow = value.kind != Node.Kind.MAP || indent + 2 + line.length() <= WIDTH;
    return "- " + (isFlow ? line : block(value, indent + 2));
  }

  static String block(Node node, int indent) {
    return IntStream.range(0, node.children.size())
        .mapToObj(
            i ->
                node.kind == Node.Kind.MAP
                    ? entry(node.keys.get(i), node.children.get(i), indent)
                    : item(node.children.get(i), indent))
        .collect(Collectors.joining("\n" + " ".repeat(indent)));
  }

  private static boolean isScalarList(Node node) {
    return node.kind == Node.Kind.LIST && node.children.stream().allMatch(Node::isScalar);
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c >= 0xFFFE) {
        quoted.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
