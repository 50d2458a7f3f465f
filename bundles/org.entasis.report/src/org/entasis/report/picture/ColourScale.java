package org.entasis.report.picture;

/** The viridis colour map, from dark violet to yellow. */
public final class ColourScale {
  private static final int[] STOPS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private ColourScale() {}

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
