package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fill or a stroke, as far as it bears on the shape.
 *
 * @param colour the same for equal colours that are written alike. White and black are those words.
 */
record SvgPaint(String colour, double opacity) {
  static final String WHITE = "white";
  static final String BLACK = "black";

  /** Of the full scale: a colour this near to white or black is taken for it. */
  private static final double NEAR = 0.02;

  /** The key is fill or stroke. */
  static SvgPaint of(SvgContext shape, String key, double groupOpacity) {
    String word = shape.word(key).equals("currentcolor") ? shape.word("color") : shape.word(key);
    double opacity = groupOpacity * shape.share(key + "-opacity");
    if (word.matches("none|transparent") || shape.word(key).isEmpty() && key.equals("stroke")) {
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
        range.getMin() >= 1 - NEAR
            ? WHITE
            : range.getMax() <= NEAR ? BLACK : Arrays.toString(Arrays.copyOf(channels, 3)),
        opacity * (channels.length > 3 ? channels[3] : 1));
  }

  /** From 0 to 1, and then perhaps the alpha. None for a name, a gradient or a pattern. */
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
