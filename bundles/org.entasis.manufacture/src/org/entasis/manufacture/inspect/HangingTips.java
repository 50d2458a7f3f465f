package org.entasis.manufacture.inspect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Finds where a print would start in mid-air, though no face there need lean too far. */
final class HangingTips {
  private HangingTips() {}

  /**
   * Each lowest point that a step has shaped, and how far the print grows from there until it joins
   * a lower part. The surface is flooded from below, and where two pools meet, the shallower one
   * ends.
   */
  static List<Flaw> of(Workpiece body, double[] up) {
    Surface surface = body.surface();
    int d = surface.dimension();
    double[] heights =
        IntStream.range(0, surface.pointCount())
            .mapToDouble(v -> Vectors.dot(surface.point(v), up))
            .toArray();
    List<List<Integer>> facetsAt = body.facetsAtPoints();
    int[] order =
        IntStream.range(0, heights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> heights[v]))
            .mapToInt(v -> v)
            .toArray();
    int[] pools = new int[heights.length];
    Arrays.fill(pools, -1);
    // A flat underside of the part's own is no tip, though a trim may run along its rim.
    BitSet flat = new BitSet();
    double level = surface.bounds().tolerance(1e-9);
    Map<Integer, Double> lengths = new TreeMap<>();
    for (int v : order) {
      pools[v] = v;
      for (int facet : facetsAt.get(v)) {
        for (int c = 0; c < d; c++) {
          int other = surface.vertex(facet, c);
          if (pools[other] >= 0 && lowest(pools, other) != lowest(pools, v)) {
            int[] both = {lowest(pools, other), lowest(pools, v)};
            int higher = heights[both[0]] > heights[both[1]] ? 0 : 1;
            pools[both[higher]] = both[1 - higher];
            lengths.put(both[higher], heights[v] - heights[both[higher]]);
            flat.set(
                both[1 - higher],
                flat.get(both[1 - higher])
                    || heights[both[higher]] - heights[both[1 - higher]] < level
                        && isOwn(body, facetsAt.get(both[higher]), flat.get(both[higher])));
          }
        }
      }
    }
    double bed = body.bed(up);
    return lengths.entrySet().stream()
        .filter(
            tip ->
                tip.getValue() > level
                    && heights[tip.getKey()] > bed
                    && !isOwn(body, facetsAt.get(tip.getKey()), flat.get(tip.getKey())))
        .map(tip -> new Flaw(surface.point(tip.getKey()), tip.getValue()))
        .filter(
            tip ->
                !body.tree()
                    .encloses(Vectors.plus(tip.place(), -surface.bounds().tolerance(1e-5), up)))
        .toList();
  }

  /** Whether a point is the part's own, which the step could not change. */
  private static boolean isOwn(Workpiece body, List<Integer> facets, boolean isLevelWithOwn) {
    return isLevelWithOwn || facets.stream().noneMatch(body.isShaped()::test);
  }

  /** The lowest point of a point's pool. */
  private static int lowest(int[] pools, int point) {
    int at = point;
    while (pools[at] != at) {
      pools[at] = pools[pools[at]];
      at = pools[at];
    }
    return at;
  }
}
