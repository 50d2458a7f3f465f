package org.entasis.report.picture;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.IntStream;
import org.entasis.geometry.Surface;

/** A small picture of a body, or of a solid's largest cavity. */
public final class Thumbnail {
  private static final int SIDE = 200;

  /** Each pixel is supersampled this many times along each axis. */
  private static final int SAMPLES = 3;

  private Thumbnail() {}

  /** A square PNG on white. */
  public static byte[] of(Surface body) {
    return of(body, SIDE);
  }

  /** The side is in pixels. */
  public static byte[] of(Surface body, int side) {
    Surface shown = requireNonNullElse(Pictures.cavity(body), body);
    Camera camera = Camera.around(shown.bounds(), false);
    Raster raster = new Raster(shown, camera, null);
    double step = (double) Math.max(raster.columns, raster.rows) / (side * SAMPLES);
    int[] pixels = new int[side * side];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int[] sum = new int[3];
      for (int s = 0; s < SAMPLES * SAMPLES; s++) {
        int across = (pixel % side - side / 2) * SAMPLES + s % SAMPLES;
        int down = (pixel / side - side / 2) * SAMPLES + s / SAMPLES;
        int x = (int) Math.floor(raster.columns / 2.0 + step * across);
        int y = (int) Math.floor(raster.rows / 2.0 + step * down);
        int at = y * raster.columns + x;
        boolean isWithin = x >= 0 && y >= 0 && x < raster.columns && y < raster.rows;
        int colour = isWithin && raster.isBody(at) ? raster.shade(at, 0x8FA9C4, 0.7) : 0xFFFFFF;
        IntStream.range(0, 3).forEach(c -> sum[c] += colour >> 8 * c & 255);
      }
      pixels[pixel] =
          0xFF000000 | IntStream.range(0, 3).map(c -> sum[c] / (SAMPLES * SAMPLES) << 8 * c).sum();
    }
    return Raster.png(pixels, side);
  }
}
