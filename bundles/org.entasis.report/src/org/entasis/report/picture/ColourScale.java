package org.entasis.report.picture;

import java.util.stream.IntStream;

/** The viridis colour map, from dark violet to yellow. */
public final class ColourScale {
  private static final int[] STOPS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  /**
   * A scale of stress ends at no more than this multiple of the 99th percentile. A hole's peak is 3
   * times.
   */
  private static final double MAX_CONCENTRATION = 4;

  /** About how many values the percentile is estimated from. */
  private static final int SAMPLES = 20_000;

  private ColourScale() {}

  /**
   * The top of a scale of stress. It is the peak, unless that would leave nearly all the values one
   * colour.
   */
  public static double top(double peak, double[] values) {
    int stride = 1 + values.length / SAMPLES;
    double[] sorted =
        IntStream.range(0, values.length / stride)
            .mapToDouble(i -> values[i * stride])
            .sorted()
            .toArray();
    double cap = sorted.length == 0 ? 0 : MAX_CONCENTRATION * sorted[(int) (0.99 * sorted.length)];
    return cap > 0 ? Math.min(peak, cap) : peak;
  }

  /** The colour as 0xRRGGBB, for a value from 0 to 1. */
  public static int at(double fraction) {
    double place = (fraction > 0 ? Math.min(1, fraction) : 0) * (STOPS.length - 1);
    int stop = Math.min(STOPS.length - 2, (int) place);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int low = STOPS[stop] >> shift & 255;
      colour |=
          (int) Math.round(low + (place - stop) * ((STOPS[stop + 1] >> shift & 255) - low))
              << shift;
    }
    return colour;
  }
}
