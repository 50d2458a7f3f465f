package org.entasis.model.yaml;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text from a web page, which is laid out with no-break spaces. */
final class PastedSpaces {
  private static final char NO_BREAK = '\u00a0';

  /** A no-break space in a line's indentation, or after its first key. */
  private static final Pattern LAYOUT = Pattern.compile("(?m)^[ -]*+(?:[\\w-]++:)?" + NO_BREAK);

  /** What stands before a value's own text: an anchor, a tag, or the head of a block. */
  private static final Pattern LEAD = Pattern.compile("(?:[&!]\\S*+\\s*+)*+(?:[|>].*+)?");

  private PastedSpaces() {}

  /** No-break spaces within a value are the user's own, unless the text has no other kind. */
  static Node parse(String text, Function<String, Node> parser) {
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
