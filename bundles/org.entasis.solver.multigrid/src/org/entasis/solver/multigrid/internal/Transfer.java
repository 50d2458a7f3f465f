package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/** Knot insertion from a coarse space to a fine one, and its transpose. */
final class Transfer {
  /** A smaller weight is zero but for rounding. */
  static final double NOISE = 1e-13;

  private final SplineSpace fine;
  private final CopyTransfer copies;
  private final SplineSpace coarse;
  private final Workers workers;
  private final Mask[] up = new Mask[3];
  private final Mask[] down = new Mask[3];

  /** A matrix along one axis. Each row has the same number of weights, from its first column on. */
  private record Mask(int[] firsts, double[] weights, int width) {
    static Mask of(List<TreeMap<Integer, Double>> rows, int columns) {
      int width =
          Math.max(
              Math.min(2, columns),
              rows.stream()
                  .mapToInt(row -> row.lastKey() - row.firstKey() + 1)
                  .max()
                  .orElseThrow());
      int[] firsts =
          rows.stream().mapToInt(row -> Math.min(row.firstKey(), columns - width)).toArray();
      double[] weights = new double[firsts.length * width];
      Arrays.setAll(
          weights, n -> rows.get(n / width).getOrDefault(firsts[n / width] + n % width, 0.0));
      return new Mask(firsts, weights, width);
    }

    void addTo(double[] result, int start, double[] line) {
      for (int i = 0; i < firsts.length; i++) {
        int first = firsts[i];
        int at = i * width;
        double sum = weights[at] * line[first] + weights[at + 1] * line[first + 1];
        for (int w = 2; w < width; w++) {
          sum += weights[at + w] * line[first + w];
        }
        result[start + i] += sum;
      }
    }
  }

  Transfer(Discretisation model, Discretisation.Coarsened coarsened, Workers workers) {
    fine = model.space();
    coarse = coarsened.model().space();
    copies = new CopyTransfer(model, coarsened);
    this.workers = workers;
    for (int a = 0; a < 3; a++) {
      SplineAxis small = fine.axis(a);
      SplineAxis large = coarse.axis(a);
      List<TreeMap<Integer, Double>> parents =
          Stream.generate(TreeMap<Integer, Double>::new).limit(small.size()).toList();
      List<TreeMap<Integer, Double>> children =
          Stream.generate(TreeMap<Integer, Double>::new).limit(large.size()).toList();
      for (int node = 0; node < small.size(); node++) {
        int cell =
            a < fine.dimension() ? coarse.grid().cellAt(a, small.line(small.firstCell(node))) : 0;
        double[] weights = large.coefficientsAt(cell, small, node);
        for (int w = 0; w < weights.length; w++) {
          if (Math.abs(weights[w]) > NOISE) {
            parents.get(node).put(cell + w, weights[w]);
            children.get(cell + w).put(node, weights[w]);
          }
        }
      }
      up[a] = Mask.of(parents, large.size());
      down[a] = Mask.of(children, small.size());
    }
  }

  void addRefined(double[] displacement, double[] result) {
    add(up, coarse, displacement, fine, result);
    copies.addRefined(displacement, result);
  }

  void addRestricted(double[] force, double[] result) {
    add(down, fine, force, coarse, result);
    copies.addRestricted(force, result);
  }

  private void add(
      Mask[] masks, SplineSpace from, double[] vector, SplineSpace to, double[] result) {
    workers.forRanges(
        to.size(1) * to.size(2),
        1 + 8000 / to.size(0),
        (firstLine, endLine) -> {
          Taps taps = new Taps();
          double[] buffer = new double[from.size(0) + Taps.BLOCK];
          for (int component = 0; component < to.dimension(); component++) {
            for (int line = firstLine; line < endLine; line++) {
              int j = line % to.size(1);
              int k = line / to.size(1);
              addTaps(taps, masks[1], j, masks[2], k, from, component);
              taps.sumScaled(vector, buffer, 0, from.size(0));
              masks[0].addTo(result, to.index(component, line * to.size(0)), buffer);
            }
          }
        });
  }

  private static void addTaps(
      Taps taps, Mask y, int j, Mask z, int k, SplineSpace from, int component) {
    for (int c = 0; c < z.width; c++) {
      for (int b = 0; b < y.width; b++) {
        taps.add(
            from.index(component, from.node(0, y.firsts[j] + b, z.firsts[k] + c)),
            y.weights[j * y.width + b] * z.weights[k * z.width + c]);
      }
    }
  }
}
