package org.entasis.model.yaml;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads text that is laid out with the no-break spaces of a web page, or with tabs between its
 * tokens, which YAML allows and its parser does not.
 */
final class OtherSpaces {
  private static final char NO_BREAK = '\u00a0';

  /** A no-break space in a line's indentation, or after its first key. */
  private static final Pattern LAYOUT = Pattern.compile("(?m)^[ -]*+(?:[\\w-]++:)?" + NO_BREAK);

  /** What stands before a value's own text: an anchor, a tag, or the head of a block. */
  private static final Pattern LEAD = Pattern.compile("(?:[&!]\\S*+\\s*+)*+(?:[|>].*+)?");

  /** White space after a token, or on a line that has none. */
  private static final Pattern SPACING = Pattern.compile("(?m)(?<=\\S)[ \\t]++|^[ \\t]++(?=#|$)");

  private OtherSpaces() {}

  /** A tab that indents a line stays, and is refused. */
  static Node parse(String text, Function<String, Node> parser) {
    String plain =
        text.indexOf('\t') < 0
            ? text
            : SPACING.matcher(text).replaceAll(run -> " ".repeat(run.group().length()));
    Node root = parsePasted(plain, parser);
    if (plain.equals(text)) {
      return root;
    }
    char[] mended = plain.toCharArray();
    restore(root, text, plain, mended);
    return parsePasted(new String(mended), parser);
  }

  /** No-break spaces within a value are the user's own, unless the text has no other kind. */
  private static Node parsePasted(String text, Function<String, Node> parser) {
    if (!LAYOUT.matcher(text).find()) {
      return parser.apply(text);
    }
    String plain = text.replace(NO_BREAK, ' ');
    Node root = parser.apply(plain);
    if (text.indexOf(' ') < 0) {
      return root;
    }
    char[] mended = plain.toCharArray();
    restore(root, text, plain, mended);
    return parser.apply(new String(mended));
  }

  private static void restore(Node node, String text, String plain, char[] mended) {
    if (node.isAlias) {
      return;
    }
    node.children.forEach(child -> restore(child, text, plain, mended));
    if (node.isScalar()) {
      Matcher lead = LEAD.matcher(plain).region(node.start, node.end);
      boolean isIndent = false;
      for (int i = lead.lookingAt() ? lead.end() : node.start; i < node.end; i++) {
        isIndent = mended[i] == '\n' || isIndent && mended[i] == ' ';
        mended[i] = isIndent ? mended[i] : text.charAt(i);
      }
    }
  }
}
