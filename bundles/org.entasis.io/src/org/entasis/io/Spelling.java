package org.entasis.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a user meant to write. */
public final class Spelling {
  /** A word that needs more than one edit in this many letters is not a typing error. */
  private static final int LETTERS_PER_EDIT = 3;

  private static final int MAX_EDITS = 3;

  private Spelling() {}

  /** Lists the known words, after "Did you mean" if one is within a small edit distance. */
  public static String suggest(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "Remove it.";
    }
    // Validators build their message before they know that they need it.
    if (known.contains(word)) {
      return "";
    }
    String typed = word.toLowerCase(Locale.ROOT).substring(0, Math.min(word.length(), 60));
    String nearest =
        known.stream().min(Comparator.comparingInt(other -> distance(typed, other))).orElseThrow();
    boolean isNear =
        distance(typed, nearest)
            <= Math.min(MAX_EDITS, Math.max(typed.length(), nearest.length()) / LETTERS_PER_EDIT);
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

  /** The Damerau-Levenshtein distance, ignoring the known word's letter case. */
  private static int distance(String typed, String other) {
    return new DamerauLevenshteinDistance().apply(typed, other.toLowerCase(Locale.ROOT));
  }
}
