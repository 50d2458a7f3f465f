package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The colour and opacity of a fill or a stroke.
 *
 * @param colour a key for comparing colours: {@link #WHITE}, {@link #BLACK}, "none" or any other
 *     text
 */
record SvgPaint(String colour, double opacity) {
  static final String WHITE = "white";
  static final String BLACK = "black";

  /** A colour whose channels are all this near to 1 or 0 counts as white or black. */
  private static final double TOLERANCE = 0.02;

  /** The key is fill or stroke. */
  static SvgPaint of(SvgContext shape, String key, double groupOpacity) {
    String word =
        shape.keyword(key).equals("currentcolor") ? shape.keyword("color") : shape.keyword(key);
    double opacity = groupOpacity * shape.opacity(key + "-opacity");
    if (word.matches("none|transparent") || shape.keyword(key).isEmpty() && key.equals("stroke")) {
      return new SvgPaint("none", 0);
    }
    double[] channels =
        channels(
            word.isEmpty() || word.equals(BLACK) ? "#000" : word.equals(WHITE) ? "#fff" : word);
    if (channels.length < 3) {
      return new SvgPaint(word, opacity);
    }
    DoubleSummaryStatistics range =
        Arrays.stream(channels, word.startsWith("hsl") ? 2 : 0, 3).summaryStatistics();
    return new SvgPaint(
        range.getMin() >= 1 - TOLERANCE
            ? WHITE
            : range.getMax() <= TOLERANCE ? BLACK : Arrays.toString(Arrays.copyOf(channels, 3)),
        opacity * (channels.length > 3 ? channels[3] : 1));
  }

  /** A colour's channels and any alpha, from 0 to 1. Empty for a name, gradient or pattern. */
  private static double[] channels(String colour) {
    if (colour.matches("#(\\p{XDigit}{3,4}|\\p{XDigit}{6}|\\p{XDigit}{8})")) {
      int digits = colour.length() > 5 ? 2 : 1;
      return IntStream.range(0, (colour.length() - 1) / digits)
          .mapToDouble(
              i ->
                  Integer.parseInt(colour, 1 + i * digits, 1 + (i + 1) * digits, 16)
                      / (digits == 1 ? 15.0 : 255))
          .toArray();
    }
    List<String> parts =
        colour.matches("(?s)(rgb|hsl)a?\\(.*")
            ? Arrays.stream(colour.split("[\\s,/()]+"))
                .filter(part -> SvgElement.numbers(part).length > 0)
                .toList()
            : List.of();
    return IntStream.range(0, parts.size())
        .mapToDouble(
            i ->
                SvgElement.numbers(parts.get(i))[0]
                    / (parts.get(i).endsWith("%") ? 100 : i < 3 ? 255 : 1))
        .toArray();
  }

  boolean shows() {
    return opacity > 0;
  }
}
