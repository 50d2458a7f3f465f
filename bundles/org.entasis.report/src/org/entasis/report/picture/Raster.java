package org.entasis.report.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Rasterises a body: by scan-line filling in 2D, and with a depth buffer in 3D. */
final class Raster {
  /** Raster pixels to one unit of the SVG picture. */
  static final double DENSITY = 1.5;

  private static final int BACKGROUND = -1;
  private static final int SECTION = -2;

  /** In units of the picture: a point this near to the depth of its pixel is in view. */
  private static final int DEPTH_TOLERANCE = 4;

  /** An edge is drawn between pixels whose normals have a smaller cosine than this, of 32°. */
  private static final double EDGE_COSINE = 0.85;

  /** The brightness of an edge, as a fraction. */
  private static final double EDGE_LIGHT = 0.4;

  final int columns;
  final int rows;
  private final Camera camera;
  private final Surface surface;
  private final int[] facets;
  private final double[] depths;
  private final double[][] normals;
  private final boolean isCutOpen;

  /**
   * If a point is given, the body is shown in section, without what is in front of the plane of
   * constant y through it.
   */
  Raster(Surface surface, Camera camera, double @Nullable [] cutAt) {
    this.surface = surface;
    this.camera = camera;
    isCutOpen = cutAt != null;
    columns = (int) (DENSITY * camera.width());
    rows = (int) (DENSITY * camera.height());
    facets = new int[columns * rows];
    depths = new double[facets.length];
    Arrays.fill(facets, BACKGROUND);
    normals =
        IntStream.range(0, surface.facetCount())
            .mapToObj(f -> camera.projectDirection(surface.normal(f)))
            .toArray(double[][]::new);
    if (surface.dimension() == 2) {
      fillOutline();
      return;
    }
    double[] cut = new double[facets.length];
    Arrays.fill(cut, Double.POSITIVE_INFINITY);
    if (cutAt != null) {
      Arrays.setAll(cut, i -> (cutAt[1] - point(i)[1]) * camera.scale() / camera.axes()[2][1]);
    }
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
    IntStream.range(0, surface.facetCount())
        .filter(f -> isCutOpen || normals[f][2] > 0)
        .forEach(f -> fillTriangle(f, cut));
    for (int pixel = 0; pixel < facets.length; pixel++) {
      if (facets[pixel] >= 0 && normals[facets[pixel]][2] < 0) {
        facets[pixel] = SECTION;
        depths[pixel] = cut[pixel];
      }
    }
  }

  int size() {
    return facets.length;
  }

  boolean isBody(int pixel) {
    return facets[pixel] != BACKGROUND;
  }

  /** The place is in units of the picture. */
  boolean isBodyAt(double x, double y) {
    int row = Math.min(rows - 1, (int) (y * DENSITY));
    return isBody(row * columns + Math.min(columns - 1, (int) (x * DENSITY)));
  }

  boolean isSection(int pixel) {
    return facets[pixel] == SECTION;
  }

  double[] point(int pixel) {
    return camera.unproject(
        (pixel % columns + 0.5) / DENSITY, (pixel / columns + 0.5) / DENSITY, depths[pixel]);
  }

  /** Whether a point of the surface is in view. */
  boolean shows(double[] point) {
    double[] at = camera.project(point);
    int pixel = (int) (at[1] * DENSITY) * columns + (int) (at[0] * DENSITY);
    return pixel >= 0
        && pixel < size()
        && (surface.dimension() == 2
            || !isBody(pixel) && !isCutOpen
            || Math.abs(depths[pixel] - at[2]) < DEPTH_TOLERANCE);
  }

  /** A colour as it looks at a pixel: lit, and darkened along edges. */
  int shade(int pixel, int colour, double contrast) {
    if (surface.dimension() == 2) {
      return 0xFF000000 | colour;
    }
    double light =
        1 - contrast * (1 - Vectors.dot(normal(pixel), new double[] {-0.3, -0.4, 0.866})) / 1.6;
    for (int other : new int[] {pixel - 1, pixel + 1, pixel - columns, pixel + columns}) {
      if (!isBody(other)
          || other > pixel
              && (Vectors.dot(normal(pixel), normal(other)) < EDGE_COSINE
                  || Math.abs(depths[pixel] - depths[other])
                      > 2 + 2 / Math.max(0.05, normal(pixel)[2]))) {
        light = EDGE_LIGHT;
      }
    }
    return 0xFF000000
        | (int) ((colour >> 16) * light) << 16
        | (int) ((colour >> 8 & 255) * light) << 8
        | (int) ((colour & 255) * light);
  }

  private double[] normal(int pixel) {
    return isSection(pixel)
        ? camera.projectDirection(new double[] {0, Math.signum(camera.axes()[2][1]), 0})
        : normals[facets[pixel]];
  }

  private double[] corner(int facet, int corner) {
    double[] at = camera.project(surface.corner(facet, corner));
    return new double[] {at[0] * DENSITY - 0.5, at[1] * DENSITY - 0.5, at[2]};
  }

  private void fillOutline() {
    BitSet crossings = new BitSet();
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] a = corner(f, 0);
      double[] b = corner(f, 1);
      for (int y = (int) Math.ceil(Math.min(a[1], b[1])); y < Math.max(a[1], b[1]); y++) {
        crossings.flip(
            y * columns + (int) Math.ceil(a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])));
      }
    }
    boolean isInside = false;
    for (int pixel = 0; pixel < facets.length; pixel++) {
      isInside ^= crossings.get(pixel);
      facets[pixel] = isInside ? 0 : BACKGROUND;
    }
  }

  private void fillTriangle(int facet, double[] cut) {
    double[] a = corner(facet, 0);
    double[] u = Vectors.minus(corner(facet, 1), a);
    double[] v = Vectors.minus(corner(facet, 2), a);
    double area = u[0] * v[1] - u[1] * v[0];
    Box box = Box.around(new double[] {0, 0, u[0], u[1], v[0], v[1]}, 2);
    for (int y = (int) Math.ceil(a[1] + box.min()[1]); y <= a[1] + box.max()[1]; y++) {
      for (int x = (int) Math.ceil(a[0] + box.min()[0]); x <= a[0] + box.max()[0]; x++) {
        double s = ((x - a[0]) * v[1] - (y - a[1]) * v[0]) / area;
        double t = (u[0] * (y - a[1]) - u[1] * (x - a[0])) / area;
        double depth = a[2] + s * u[2] + t * v[2];
        int pixel = y * columns + x;
        boolean isInside = s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9;
        if (isInside && depth > depths[pixel] && depth <= cut[pixel]) {
          depths[pixel] = depth;
          facets[pixel] = facet;
        }
      }
    }
  }

  static byte[] png(int[] argb, int columns) {
    BufferedImage image =
        new BufferedImage(columns, argb.length / columns, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, columns, image.getHeight(), argb, 0, columns);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }
}
