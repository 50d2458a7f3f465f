package org.entasis.topology.manufacture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.seeder.Site;

/**
 * The overhang filter for additive manufacturing. Layer by layer, no voxel may be denser than the
 * densest of those that could support it. Repairs add ramps and props under what still overhangs.
 */
final class OverhangFilter {
  /** The sharpness of the soft maximum over the voxels that could support one. */
  private static final double SHARPNESS = 30;

  /** The rounding of the soft minimum of a voxel and its support. */
  private static final double ROUNDING = 0.02;

  /** How much more expensive it is for a strut to step sideways than down. */
  private static final double SIDEWAYS = 3;

  private final CellFields cells;
  private final double[] fill;
  private final BitSet kept;
  private final DirectionalSweep ramps;

  /** In cells, above the lowest of the body. */
  private final double[] heights;

  /** The body's cells, from the bed up. */
  private final int[] upward;

  /** From a cell to those that could carry it. */
  private final int[] shifts;

  OverhangFilter(
      CellFields cells, double[] fill, BitSet kept, ManufacturingRule.Overhang overhang) {
    this.cells = cells;
    this.fill = fill;
    this.kept = kept;
    double[] up = overhang.direction();
    ramps = new DirectionalSweep(cells, up, -overhang.angle());
    heights = cells.of(cell -> Vectors.dot(cells.centre(cell), up) / cells.width());
    upward = Scalars.argSort(cells.where(cell -> fill[cell] > 0).stream(), cell -> heights[cell]);
    double bed = heights[upward[0]];
    Arrays.setAll(heights, cell -> heights[cell] - bed);
    int d = up.length;
    List<double[]> cone =
        IntStream.range(0, d == 2 ? 49 : 343)
            .mapToObj(i -> Arrays.copyOf(new double[] {i % 7 - 3, i / 7 % 7 - 3, i / 49 - 3}, d))
            .filter(
                offset ->
                    -Vectors.dot(Vectors.unit(offset), up) >= Math.cos(overhang.angle()) - 1e-9)
            .sorted(Comparator.comparingDouble(Vectors::norm))
            .toList();
    double reach =
        cone.isEmpty() ? 0 : Vectors.norm(cone.get(Math.min(cone.size() - 1, 2 * d - 2))) + 1e-9;
    shifts =
        cone.stream()
            .filter(offset -> Vectors.norm(offset) <= reach)
            .mapToInt(
                offset -> IntStream.range(0, d).map(a -> (int) offset[a] * cells.stride(a)).sum())
            .toArray();
  }

  private boolean isOnBed(int cell) {
    return heights[cell] < 0.5;
  }

  /**
   * No cell holds more than its best carrier. Only the derivatives of the least and the greatest
   * are rounded, so that a carrier learns what it is worth to the cells above. Rounded values would
   * let each layer hold a little more than the last, until void carried material.
   */
  Site.Filtered processFilter(double[] shares) {
    double[] built = shares.clone();
    double[] votes = new double[shares.length];
    double[] sums = new double[shares.length];
    double[] slopes = new double[shares.length];
    for (int cell : upward) {
      double carried = 0;
      for (int shift : shifts) {
        sums[cell] += votes[cell + shift];
        carried = Math.max(carried, built[cell + shift]);
      }
      slopes[cell] = 1;
      if (sums[cell] > 0 && !kept.get(cell) && !isOnBed(cell)) {
        double excess = shares[cell] - carried;
        double root = Math.sqrt(excess * excess + ROUNDING * ROUNDING);
        built[cell] = Math.min(shares[cell], carried);
        slopes[cell] = (1 - excess / root) / 2;
      }
      votes[cell] = Math.exp(SHARPNESS * built[cell]);
    }
    return new Site.Filtered(
        built,
        derivatives -> {
          double[] pulled = derivatives.clone();
          for (int i = upward.length - 1; i >= 0; i--) {
            int cell = upward[i];
            double passed = slopes[cell] < 1 ? pulled[cell] * (1 - slopes[cell]) / sums[cell] : 0;
            for (int shift : shifts) {
              pulled[cell + shift] += passed * votes[cell + shift];
            }
            pulled[cell] *= slopes[cell];
          }
          return pulled;
        });
  }

  /**
   * Evens out each cell with its best carrier, where that holds less. So what is kept grows a foot.
   */
  void project(double[] shares) {
    for (int i = upward.length - 1; i >= 0 && !isOnBed(upward[i]); i--) {
      int cell = upward[i];
      int carrier = cell;
      for (int shift : shifts) {
        carrier =
            fill[cell + shift] > 0 && (carrier == cell || shares[cell + shift] > shares[carrier])
                ? cell + shift
                : carrier;
      }
      if (shares[cell] > shares[carrier]) {
        shares[cell] = kept.get(cell) ? shares[cell] : (shares[cell] + shares[carrier]) / 2;
        shares[carrier] = shares[cell];
      }
    }
  }

  /** Puts a corbel under each face that leans too far. */
  void complete(double[] material) {
    double[] shadow = ramps.of(cells.of(cell -> fill[cell] > 0 ? material[cell] : 0));
    Arrays.setAll(material, cell -> Math.max(material[cell], shadow[cell]));
  }

  /** The cells on a way down from each tip in mid-air, wherever the body has one. */
  BitSet props(double[] material) {
    IntPredicate isSolid = cell -> fill[cell] > 0 && (material[cell] > 0.5 || kept.get(cell));
    BitSet props = new BitSet();
    BitSet seen = new BitSet();
    for (int cell : upward) {
      if (isSolid.test(cell) && !seen.get(cell) && !isOnBed(cell)) {
        List<Integer> underside = underside(cell, isSolid, seen);
        if (!underside.isEmpty()) {
          prop(middle(underside), isSolid, props);
        }
      }
    }
    return props;
  }

  /**
   * The material that hangs together with a cell at its height. Empty if any of it rests on more.
   */
  private List<Integer> underside(int first, IntPredicate isSolid, BitSet seen) {
    List<Integer> level = new ArrayList<>(List.of(first));
    seen.set(first);
    boolean[] rests = {false};
    for (int i = 0; i < level.size(); i++) {
      int cell = level.get(i);
      rests[0] |= Arrays.stream(shifts).anyMatch(shift -> isSolid.test(cell + shift));
      cells.forNeighbours(
          cell,
          other -> {
            if (isSolid.test(other) && heights[other] < heights[first] + 1e-6) {
              rests[0] |= heights[other] < heights[first] - 1e-6;
              if (!seen.get(other) && heights[other] > heights[first] - 1e-6) {
                seen.set(other);
                level.add(other);
              }
            }
          });
    }
    return rests[0] ? List.of() : level;
  }

  private int middle(List<Integer> some) {
    double[] mean = Vectors.mean(some.stream().map(cells::centre).toList());
    return Collections.min(
        some, Comparator.comparingDouble(cell -> Vectors.distance(cells.centre(cell), mean)));
  }

  /**
   * The shortest way within the body that never rises, and ends on the bed or on lower material.
   */
  private void prop(int tip, IntPredicate isSolid, BitSet props) {
    IntPredicate isFooting =
        cell ->
            isOnBed(cell)
                || (isSolid.test(cell) || props.get(cell)) && heights[cell] < heights[tip] - 0.5;
    ShortestPaths paths = new ShortestPaths(IntStream.of(tip), this::forSteps, this::stepCost);
    Arrays.stream(paths.toNext(isFooting)).forEach(props::set);
  }

  private void forSteps(int cell, IntConsumer visitor) {
    cells.forNeighbours(cell, visitor);
    Arrays.stream(shifts).forEach(shift -> visitor.accept(cell + shift));
  }

  private double stepCost(int from, int to) {
    if (!(fill[to] > 0 && heights[from] - heights[to] > -1e-6)) {
      return ShortestPaths.BARRED;
    }
    double length = Vectors.distance(cells.centre(from), cells.centre(to)) / cells.width();
    return (heights[from] - heights[to] > length / 2 ? length : SIDEWAYS) / fill[to];
  }
}
