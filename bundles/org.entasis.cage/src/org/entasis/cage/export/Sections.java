package org.entasis.cage.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.Frame;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;

/** Plane sections of a solid. */
final class Sections {
  /** So many heights are tried. A plate has its whole outline at most of them. */
  private static final int HEIGHTS = 15;

  /**
   * The fraction of the way from one height to the next at which they start. It is no round number,
   * as a face's height would be.
   */
  private static final double OFFSET = 0.4713;

  /** As a fraction of the diagonal: a point this near to a line is on it. */
  private static final double STRAIGHT = 1e-9;

  private Sections() {}

  /** The one with most area, in the coordinates of a frame. */
  static Surface largest(Surface solid, Frame frame) {
    Box bounds = frame.bounds(solid.points());
    return IntStream.range(0, HEIGHTS)
        .mapToObj(
            i -> at(solid, frame, bounds.min()[2] + (i + OFFSET) / HEIGHTS * bounds.extent(2)))
        .max(Comparator.comparingDouble(Surface::volume))
        .map(Sections::straightened)
        .orElseThrow();
  }

  private static Surface at(Surface solid, Frame frame, double height) {
    double[] above = new double[solid.pointCount()];
    Arrays.setAll(above, v -> frame.height(solid.point(v)) - height);
    SurfaceBuilder section = new SurfaceBuilder(2);
    Map<List<Integer>, Integer> crossings = new HashMap<>();
    for (int f = 0; f < solid.facetCount(); f++) {
      int[] ends = {-1, -1};
      for (int c = 0; c < 3; c++) {
        int from = solid.vertex(f, c);
        int to = solid.vertex(f, (c + 1) % 3);
        if (above[from] > 0 != above[to] > 0) {
          double fraction = above[from] / (above[from] - above[to]);
          double[] point = frame.flat(Vectors.lerp(solid.point(from), solid.point(to), fraction));
          List<Integer> edge = List.of(Math.min(from, to), Math.max(from, to));
          ends[above[to] > 0 ? 1 : 0] =
              crossings.computeIfAbsent(edge, key -> section.addPoint(point));
        }
      }
      if (ends[0] >= 0) {
        section.addFacet(ends);
      }
    }
    return section.build();
  }

  /** Without the points that only the facets of a flat face have left. */
  private static Surface straightened(Surface outline) {
    double tolerance = outline.bounds().tolerance(STRAIGHT);
    SurfaceBuilder straight = new SurfaceBuilder(2);
    for (int[] loop : outline.ridges().loops()) {
      List<double[]> kept = new ArrayList<>(Arrays.stream(loop).mapToObj(outline::point).toList());
      for (int i = kept.size() - 1; i >= 0 && kept.size() > 3; i--) {
        double[] before = kept.get((i + kept.size() - 1) % kept.size());
        double[] along = Vectors.direction(before, kept.get((i + 1) % kept.size()));
        double[] offset = Vectors.minus(kept.get(i), before);
        if (Math.abs(offset[0] * along[1] - offset[1] * along[0]) < tolerance) {
          kept.remove(i);
        }
      }
      straight.addLoop(kept);
    }
    return straight.build();
  }
}
