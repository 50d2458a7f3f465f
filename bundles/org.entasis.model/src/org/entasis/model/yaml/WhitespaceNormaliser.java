package org.entasis.model.yaml;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets the parser read text with no-break spaces pasted from a web page, or with tabs between
 * tokens, which YAML allows and SnakeYAML refuses. They become spaces, except inside values.
 */
final class WhitespaceNormaliser {
  private static final char NO_BREAK = '\u00a0';

  /** A no-break space in a line's indentation, or after its first key. */
  private static final Pattern NO_BREAK_IN_LAYOUT =
      Pattern.compile("(?m)^[ -]*+(?:[\\w-]++:)?" + NO_BREAK);

  /** The prefix of a scalar: an anchor, a tag, or the header of a block. */
  private static final Pattern SCALAR_PREFIX = Pattern.compile("(?:[&!]\\S*+\\s*+)*+(?:[|>].*+)?");

  /** White space after a token, or on a line that has none. */
  private static final Pattern SPACING = Pattern.compile("(?m)(?<=\\S)[ \\t]++|^[ \\t]++(?=#|$)");

  private WhitespaceNormaliser() {}

  /** Tabs in the indentation are left for the parser to refuse. */
  static Node parse(String text, Function<String, Node> parser) {
    String plain =
        text.indexOf('\t') < 0
            ? text
            : SPACING.matcher(text).replaceAll(run -> " ".repeat(run.group().length()));
    Node root = parseWithNoBreakSpaces(plain, parser);
    return plain.equals(text) ? root : parseWithNoBreakSpaces(restored(root, text, plain), parser);
  }

  /** No-break spaces inside values are kept, unless the text has no ordinary space at all. */
  private static Node parseWithNoBreakSpaces(String text, Function<String, Node> parser) {
    if (!NO_BREAK_IN_LAYOUT.matcher(text).find()) {
      return parser.apply(text);
    }
    String plain = text.replace(NO_BREAK, ' ');
    Node root = parser.apply(plain);
    return text.indexOf(' ') < 0 ? root : parser.apply(restored(root, text, plain));
  }

  /** The plain text, with the original characters back in its scalars. */
  private static String restored(Node root, String text, String plain) {
    char[] result = plain.toCharArray();
    restoreScalarText(root, text, plain, result);
    return new String(result);
  }

  private static void restoreScalarText(Node node, String text, String plain, char[] result) {
    if (node.isAlias) {
      return;
    }
    node.children.forEach(child -> restoreScalarText(child, text, plain, result));
    if (node.isScalar()) {
      Matcher lead = SCALAR_PREFIX.matcher(plain).region(node.start, node.end);
      boolean isIndent = false;
      for (int i = lead.lookingAt() ? lead.end() : node.start; i < node.end; i++) {
        isIndent = result[i] == '\n' || isIndent && result[i] == ' ';
        result[i] = isIndent ? result[i] : text.charAt(i);
      }
    }
  }
}
