package org.entasis.topology.manufacture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Site;
import org.entasis.shape.manufacture.ManufacturingRule;
import org.jspecify.annotations.Nullable;

/** Steers material on cells towards what some rules allow. */
public final class ManufacturingFilter {
  private static final double KEPT_WEIGHT = 1000;
  private static final double SHARPNESS = 30;
  private static final double ROUNDING = 0.02;

  private final CellFields cells;
  private final double[] fill;
  private final double[] weights;
  private final double thickness;
  private final @Nullable Thickening thickening;

  /** The body's cells along each line in the direction of draw. */
  private final List<int[]> lines = new ArrayList<>();

  /** From the top down, each cell and then those that could carry it in a print. */
  private final List<int[]> stacks = new ArrayList<>();

  public ManufacturingFilter(
      List<ManufacturingRule> rules, Surface part, CellFields cells, double[] fill, BitSet kept) {
    this.cells = cells;
    this.fill = fill;
    weights = cells.of(cell -> kept.get(cell) ? KEPT_WEIGHT : Math.max(0.1, fill[cell]));
    double least = 0;
    for (ManufacturingRule rule : rules) {
      if (rule instanceof ManufacturingRule.Draw draw) {
        findLines(draw.direction());
      } else if (rule instanceof ManufacturingRule.Overhang overhang) {
        findStacks(overhang);
      } else {
        least = ((ManufacturingRule.Thickness) rule).least();
      }
    }
    thickness = least;
    thickening = least > 0 ? new Thickening(cells, fill, part, least) : null;
  }

  public double thickness() {
    return thickness;
  }

  private Stream<Integer> upward(double[] up) {
    return cells.where(cell -> fill[cell] > 0).stream()
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> Vectors.dot(cells.centre(cell), up)));
  }

  private void findLines(double[] direction) {
    int main =
        IntStream.range(0, direction.length)
            .boxed()
            .max(Comparator.comparingDouble(a -> Math.abs(direction[a])))
            .orElseThrow();
    upward(direction)
        .collect(
            Collectors.groupingBy(
                cell -> {
                  int[] at = cells.grid().cellPosition(cell);
                  return IntStream.range(0, direction.length)
                      .mapToObj(a -> at[a] - Math.round(at[main] * direction[a] / direction[main]))
                      .toList();
                }))
        .values()
        .forEach(line -> lines.add(line.stream().mapToInt(Integer::intValue).toArray()));
  }

  private void findStacks(ManufacturingRule.Overhang overhang) {
    int d = overhang.direction().length;
    List<double[]> cone =
        IntStream.range(0, d == 2 ? 49 : 343)
            .mapToObj(i -> Arrays.copyOf(new double[] {i % 7 - 3, i / 7 % 7 - 3, i / 49 - 3}, d))
            .filter(
                offset ->
                    -Vectors.dot(Vectors.unit(offset), overhang.direction())
                        >= Math.cos(overhang.angle()) - 1e-9)
            .sorted(Comparator.comparingDouble(Vectors::norm))
            .toList();
    double reach =
        cone.isEmpty() ? 0 : Vectors.norm(cone.get(Math.min(cone.size() - 1, 2 * d - 2))) + 1e-9;
    int[] shifts =
        cone.stream()
            .filter(offset -> Vectors.norm(offset) <= reach)
            .mapToInt(
                offset -> IntStream.range(0, d).map(a -> (int) offset[a] * cells.stride(a)).sum())
            .toArray();
    double bed =
        upward(overhang.direction())
            .findFirst()
            .map(cell -> Vectors.dot(cells.centre(cell), overhang.direction()))
            .orElse(0.0);
    upward(Vectors.times(-1, overhang.direction()))
        .filter(
            cell -> Vectors.dot(cells.centre(cell), overhang.direction()) > bed + cells.width() / 2)
        .forEach(
            cell ->
                stacks.add(
                    IntStream.concat(
                            IntStream.of(cell),
                            Arrays.stream(shifts)
                                .map(shift -> cell + shift)
                                .filter(below -> fill[below] > 0))
                        .toArray()));
  }

  /**
   * Moves material as little as it can, or fills a plane body's undercuts. Repeating this meets the
   * rules.
   */
  public double[] nudged(double[] shares) {
    double[] moved = lines.isEmpty() && stacks.isEmpty() ? shares : shares.clone();
    // In the plane, moving material along a line would leave it grey from end to end.
    boolean isPlane = cells.grid().dimension() == 2;
    if (isPlane) {
      fillUndercuts(moved);
    }
    for (int[] line : isPlane ? List.<int[]>of() : lines) {
      int n = line.length;
      int[] reversed = IntStream.range(0, n).map(i -> line[n - 1 - i]).toArray();
      double[] gainsUp = rise(shares, line, n, moved);
      double[] gainsDown = rise(shares, reversed, n, moved);
      int top =
          IntStream.rangeClosed(0, n)
              .boxed()
              .max(Comparator.comparingDouble(i -> gainsUp[i] + gainsDown[n - i]))
              .orElseThrow();
      rise(shares, line, top, moved);
      rise(shares, reversed, n - top, moved);
    }
    for (int[] stack : stacks) {
      int cell = stack[0];
      int carrier = stack[Math.min(1, stack.length - 1)];
      for (int i = 2; i < stack.length; i++) {
        carrier = moved[stack[i]] > moved[carrier] ? stack[i] : carrier;
      }
      if (moved[cell] > moved[carrier]) {
        moved[cell] =
            (weights[cell] * moved[cell] + weights[carrier] * moved[carrier])
                / (weights[cell] + weights[carrier]);
        moved[carrier] = moved[cell];
      }
    }
    return moved;
  }

  /**
   * Fits a rising sequence to the first cells of a line, by pooling neighbours that fall. Returns
   * for each length how much of the sum of squares its fit explains.
   */
  private double[] rise(double[] shares, int[] line, int length, double[] fitted) {
    double[] gains = new double[length + 1];
    double[] sums = new double[length];
    double[] masses = new double[length];
    int[] firsts = new int[length];
    for (int i = 0; i < length; i++) {
      sums[i] = weights[line[i]] * shares[line[i]];
      masses[i] = weights[line[i]];
      firsts[i] = i;
      for (int last = i - 1;
          last >= 0 && sums[last] / masses[last] > sums[i] / masses[i];
          last = firsts[i] - 1) {
        sums[i] += sums[last];
        masses[i] += masses[last];
        firsts[i] = firsts[last];
      }
      gains[i + 1] = gains[firsts[i]] + sums[i] * sums[i] / masses[i];
    }
    for (int last = length - 1; last >= 0; last = firsts[last] - 1) {
      for (int i = firsts[last]; i <= last; i++) {
        fitted[line[i]] = sums[last] / masses[last];
      }
    }
    return gains;
  }

  /**
   * No cell holds more than its best carrier. The least and the greatest are rounded, so that a
   * carrier learns what it is worth to the cells above.
   */
  public Site.Standing standing(double[] shares) {
    double[] built = stacks.isEmpty() ? shares : shares.clone();
    double[][] slopes = new double[stacks.size()][];
    for (int s = stacks.size() - 1; s >= 0; s--) {
      int[] stack = stacks.get(s);
      double[] slope = new double[stack.length];
      double sum = 0;
      double carried = 0;
      for (int i = 1; i < stack.length; i++) {
        slope[i] = Math.exp(SHARPNESS * built[stack[i]]);
        sum += slope[i];
        carried += slope[i] * built[stack[i]];
      }
      slope[0] = 1;
      if (sum > 0 && weights[stack[0]] < KEPT_WEIGHT) {
        double excess = shares[stack[0]] - carried / sum;
        double root = Math.hypot(excess, ROUNDING);
        built[stack[0]] -= (excess + root - ROUNDING) / 2;
        slope[0] = (1 - excess / root) / 2;
      }
      for (int i = 1; i < stack.length; i++) {
        slope[i] *= (1 - slope[0]) / sum;
      }
      slopes[s] = slope;
    }
    return new Site.Standing(built, derivatives -> pulledBack(derivatives, slopes));
  }

  private double[] pulledBack(double[] derivatives, double[][] slopes) {
    double[] pulled = derivatives.clone();
    for (int s = 0; s < slopes.length; s++) {
      int[] stack = stacks.get(s);
      for (int i = 1; i < stack.length; i++) {
        pulled[stack[i]] += slopes[s][i] * pulled[stack[0]];
      }
      pulled[stack[0]] *= slopes[s][0];
    }
    return pulled;
  }

  /** Adds what it takes to thicken thin members and to fill undercuts. Material is above a half. */
  public void complete(double[] material) {
    if (thickening != null) {
      thickening.apply(material);
    }
    fillUndercuts(material);
  }

  private void fillUndercuts(double[] material) {
    for (int[] line : lines) {
      double[] before = Arrays.stream(line).mapToDouble(cell -> material[cell]).toArray();
      IntStream.range(1, line.length).forEach(i -> before[i] = Math.max(before[i], before[i - 1]));
      double after = 0;
      for (int i = line.length - 1; i >= 0; i--) {
        after = Math.max(after, material[line[i]]);
        material[line[i]] = Math.min(after, before[i]);
      }
    }
  }
}
