package org.entasis.analysis.solve;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The distance from a singular edge within which stress is excluded from the peak.
 *
 * @param atRims of supports and loads
 * @param atCorners the part's own sharp inner ones
 * @param isGiven whether a user chose the margin at rims. Ours shrinks in a fillet or a small hole.
 */
public record StressMargin(double atRims, double atCorners, boolean isGiven) {
  private static final double SHARE_OF_DIAGONAL = 0.01;

  /**
   * Ours comes from the part and never from the grid, so that the peak converges. In a thin wall a
   * singularity dies away within about one thickness.
   */
  public static StressMargin of(@Nullable Double given, Surface part) {
    double own = Math.min(SHARE_OF_DIAGONAL * diameter(part), part.meanThickness());
    return new StressMargin(requireNonNullElse(given, own), own, given != null);
  }

  /** About the distance between the furthest points. Unlike a box's diagonal, turning keeps it. */
  private static double diameter(Surface part) {
    double[] middle = new double[part.dimension()];
    double area = part.measure();
    IntStream.range(0, part.facetCount())
        .forEach(f -> Vectors.addAt(middle, 0, part.measure(f) / area, part.centroid(f)));
    double[] end = furthest(part, middle);
    return Vectors.distance(end, furthest(part, end));
  }

  private static double[] furthest(Surface part, double[] from) {
    return part.point(
        Scalars.argMax(Arrays.stream(part.facets()), v -> Vectors.distance(part.point(v), from)));
  }
}
