package org.entasis.manufacture.inspect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * Finds the islands of a print: local lowest points that would start in mid-air, even where no face
 * exceeds the overhang angle.
 */
final class HangingTips {
  private HangingTips() {}

  /**
   * Each local minimum of height that a step has shaped, with its persistence: how far the print
   * grows from there until it joins a lower part. The points are swept upwards, and where two
   * basins meet, the shallower one ends.
   */
  static List<Flaw> of(Workpiece body, double[] up) {
    Surface surface = body.surface();
    int d = surface.dimension();
    double[] heights =
        IntStream.range(0, surface.pointCount())
            .mapToDouble(v -> Vectors.dot(surface.point(v), up))
            .toArray();

    int[] order = Scalars.argSort(IntStream.range(0, heights.length), v -> heights[v]);
    // Each basin is represented by its lowest point.
    UnionFind basins = new UnionFind(heights.length);
    BitSet flooded = new BitSet();
    // A flat underside of the part's own is no tip, though a trim may run along its rim.
    BitSet flat = new BitSet();
    double level = surface.bounds().tolerance(1e-9);
    Map<Integer, Double> lengths = new TreeMap<>();
    for (int v : order) {
      flooded.set(v);
      for (int facet : surface.facetsAt(v)) {
        for (int c = 0; c < d; c++) {
          int other = surface.vertex(facet, c);
          int first = basins.find(other);
          int second = basins.find(v);
          if (flooded.get(other) && first != second) {
            int shallow = heights[first] > heights[second] ? first : second;
            int deep = first + second - shallow;
            basins.union(shallow, deep);
            lengths.put(shallow, heights[v] - heights[shallow]);
            if (heights[shallow] - heights[deep] < level && isOwn(body, shallow, flat)) {
              flat.set(deep);
            }
          }
        }
      }
    }
    double bed = body.bed(up);
    double below = -surface.bounds().tolerance(1e-5);
    return lengths.entrySet().stream()
        .filter(tip -> tip.getValue() > level && heights[tip.getKey()] > bed)
        .filter(tip -> !isOwn(body, tip.getKey(), flat))
        .map(tip -> new Flaw(surface.point(tip.getKey()), tip.getValue()))
        .filter(tip -> !body.tree().encloses(Vectors.plus(tip.place(), below, up)))
        .toList();
  }

  /** Whether a point is the part's own, which the step could not change. */
  private static boolean isOwn(Workpiece body, int point, BitSet levelWithOwn) {
    return levelWithOwn.get(point)
        || Arrays.stream(body.surface().facetsAt(point)).noneMatch(body.isShaped());
  }
}
