package org.entasis.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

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
        known.stream()
            .min(Comparator.comparingInt(other -> distance(typed, other.toLowerCase(Locale.ROOT))))
            .orElseThrow();
    boolean isNear =
        distance(typed, nearest.toLowerCase(Locale.ROOT))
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

  /** The number of insertions, deletions, changes and swaps that turn one word into the other. */
  private static int distance(String a, String b) {
    int[][] costs = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        costs[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(costs[i - 1][j], costs[i][j - 1]) + 1,
                    costs[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          costs[i][j] = Math.min(costs[i][j], costs[i - 2][j - 2] + 1);
        }
      }
    }
    return costs[a.length()][b.length()];
  }
}
