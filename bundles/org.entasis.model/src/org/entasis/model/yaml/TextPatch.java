package org.entasis.model.yaml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.io.BadInput;

/** Edits a YAML text as little as possible so that it parses to new values. Comments survive. */
final class TextPatch {
  private final String text;
  private final boolean expandAliases;
  private final int[] lineEnds;
  private final List<Edit> edits = new ArrayList<>();

  private record Edit(int start, int end, String replacement) {}

  private TextPatch(String text, boolean expandAliases) {
    this.text = text;
    this.expandAliases = expandAliases;
    lineEnds = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
  }

  /**
   * Each patch is verified by parsing it. If none passes, the text is printed anew below the old
   * comments.
   */
  static String apply(String text, Node old, Node wanted) {
    for (boolean expandAliases : new boolean[] {false, true}) {
      TextPatch patch = new TextPatch(text, expandAliases);
      patch.update(old, wanted);
      String result = patch.result();
      if (parsesTo(result, wanted)) {
        return result;
      }
    }
    return new TextPatch(text, false).comments(old, 0, text.length(), "")
        + NodePrinter.block(wanted, 0)
        + "\n";
  }

  private static boolean parsesTo(String text, Node wanted) {
    try {
      return NodeParser.parse(text, "").isEquivalentTo(wanted);
    } catch (BadInput e) {
      return false;
    }
  }

  private String result() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Edit edit : edits) {
      result.append(text, done, Math.max(done, edit.start)).append(edit.replacement);
      done = Math.max(done, edit.end);
    }
    return result.append(text, done, text.length()).toString();
  }

  private void update(Node old, Node wanted) {
    if (old.isEquivalentTo(wanted) && !(expandAliases && (old.isAlias || !old.isScalar()))) {
      return;
    }
    if (old.isAlias
        || old.isScalar()
        || old.kind != wanted.kind
        || wanted.children.isEmpty()
        || old.children.isEmpty()) {
      replace(old, wanted);
    } else if (old.kind == Node.Kind.MAP) {
      updateMap(old, wanted);
    } else {
      updateList(old, wanted);
    }
  }

  private void updateMap(Node old, Node wanted) {
    int[] removed =
        IntStream.range(0, old.keys.size())
            .filter(i -> wanted.indexOf(old.keys.get(i).text) < 0 && !old.children.get(i).isBlank())
            .toArray();
    Deque<Node> added = new ArrayDeque<>(wanted.keys);
    added.removeIf(key -> old.indexOf(key.text) >= 0);
    if (old.isFlow && removed.length > 0) {
      replace(old, wanted);
      return;
    }
    int indent = column(old.keys.get(0).start);

    for (int i = 0; i < old.keys.size(); i++) {
      int other = wanted.indexOf(old.keys.get(i).text);
      if (other >= 0) {
        update(old.children.get(i), wanted.children.get(other));
      }
    }
    for (int i : removed) {
      int start = old.keys.get(i).start;
      int end = old.children.get(i).end;
      if (added.isEmpty()) {
        deleteLines(start, end);
      } else {
        Node key = added.remove();
        keepComments(old.children.get(i), start, lineEnd(end));
        edits.add(
            new Edit(start, lineEnd(end), NodePrinter.entry(key, wanted.get(key.text), indent)));
      }
    }
    int end = old.isFlow ? old.children.get(old.children.size() - 1).end : lineEnd(old.end);
    for (Node key : added) {
      Node value = wanted.get(key.text);
      String entry =
          old.isFlow
              ? ", " + NodePrinter.key(key) + NodePrinter.flow(value)
              : "\n" + " ".repeat(indent) + NodePrinter.entry(key, value, indent);
      edits.add(new Edit(end, end, entry));
    }
  }

  private void updateList(Node old, Node wanted) {
    int oldCount = old.children.size();
    int newCount = wanted.children.size();
    if (oldCount != newCount && old.isFlow) {
      replace(old, wanted);
      return;
    }
    int tail = 0;
    while (oldCount != newCount
        && tail < Math.min(oldCount, newCount)
        && old.children
            .get(oldCount - 1 - tail)
            .isEquivalentTo(wanted.children.get(newCount - 1 - tail))) {
      tail++;
    }
    int shared = Math.min(oldCount, newCount) - tail;
    for (int i = 0; i < shared; i++) {
      update(old.children.get(i), wanted.children.get(i));
    }
    for (int i = shared; i < oldCount - tail; i++) {
      deleteLines(dashOffset(old.children.get(i)), old.children.get(i).end);
    }
    for (int i = shared; i < newCount - tail; i++) {
      int first = dashOffset(old.children.get(0));
      String gap = "\n" + " ".repeat(column(first));
      String item = NodePrinter.item(wanted.children.get(i), column(first));
      int at = shared == 0 ? first : lineEnd(old.children.get(shared - 1).end);
      edits.add(new Edit(at, at, shared == 0 ? item + gap : gap + item));
    }
  }

  private void replace(Node old, Node wanted) {
    keepComments(old, old.start, old.end);
    boolean wasBlock = !old.isScalar() && !old.isFlow && !old.isAlias;
    String gap = old.start == old.end || wasBlock && old.kind == Node.Kind.LIST ? " " : "";
    edits.add(new Edit(old.start, old.end, gap + NodePrinter.flow(wanted)));
  }

  /** Moves the comments within a span that is rewritten to the lines above it. */
  private void keepComments(Node old, int start, int end) {
    if (IntStream.range(start, end).noneMatch(i -> text.charAt(i) == '#')) {
      return;
    }
    int line = start - column(start);
    String before = text.substring(line, start);
    String indent = " ".repeat(before.length() - before.stripLeading().length());
    edits.add(new Edit(line, line, comments(old, start, end, indent)));
  }

  private String comments(Node old, int start, int end, String indent) {
    BitSet inScalars = new BitSet();
    markScalars(old, inScalars);
    StringBuilder comments = new StringBuilder();
    for (int i = start; i < end; i++) {
      if (text.charAt(i) == '#' && !inScalars.get(i)) {
        comments.append(indent).append(text, i, lineEnd(i)).append('\n');
        i = lineEnd(i);
      }
    }
    return comments.toString();
  }

  private static void markScalars(Node node, BitSet marks) {
    if (node.isScalar()) {
      marks.set(node.start, node.end);
    }
    node.children.forEach(child -> markScalars(child, marks));
  }

  private void deleteLines(int start, int end) {
    int line = start - column(start);
    boolean isAlone = text.substring(line, start).isBlank();
    int to = Math.min(text.length(), lineEnd(end) + (isAlone ? 1 : 0));
    edits.add(new Edit(isAlone ? line : start, to, ""));
  }

  private int dashOffset(Node item) {
    return Math.max(0, text.lastIndexOf('-', item.start - 1));
  }

  /**
   * A cage's details may put thousands of values on one line, so lines are looked up and not
   * scanned.
   */
  private int column(int offset) {
    int found = Arrays.binarySearch(lineEnds, offset);
    int line = found < 0 ? -found - 1 : found;
    return line == 0 ? offset : offset - lineEnds[line - 1] - 1;
  }

  private int lineEnd(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }
}
