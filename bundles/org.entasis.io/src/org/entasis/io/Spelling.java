package org.entasis.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a user meant to write. */
public final class Spelling {
  /** A word with more slips than one in so many letters is another word. */
  private static final int LETTERS_PER_SLIP = 3;

  private static final int MOST_SLIPS = 3;

  private Spelling() {}

  /**
   * A sentence that lists the known words, after the nearest if that is a slip of the fingers away.
   */
  public static String suggest(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "Remove it.";
    }
    String typed = word.toLowerCase(Locale.ROOT).substring(0, Math.min(word.length(), 60));
    String nearest =
        known.stream().min(Comparator.comparingInt(other -> distance(typed, other))).orElseThrow();
    boolean isNear =
        distance(typed, nearest)
            <= Math.min(MOST_SLIPS, Math.max(typed.length(), nearest.length()) / LETTERS_PER_SLIP);
    String choices =
        known.size() > 1
            ? "The choices are " + String.join(", ", known) + "."
            : "The only choice is " + quote(nearest) + ".";
    return !isNear
        ? choices
        : "Did you mean " + quote(nearest) + "?" + (known.size() > 1 ? " " + choices : "");
  }

  /** Quotes a user's text on one short line. */
  public static String quote(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return "'" + (line.length() > 60 ? line.substring(0, 57) + "..." : line) + "'";
  }

  /**
   * Counts insertions, deletions, substitutions and swaps of neighbours, whatever the other word's
   * case.
   */
  private static int distance(String typed, String other) {
    return new DamerauLevenshteinDistance().apply(typed, other.toLowerCase(Locale.ROOT));
  }
}
