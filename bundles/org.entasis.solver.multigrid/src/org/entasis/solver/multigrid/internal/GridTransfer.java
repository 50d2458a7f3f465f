package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/**
 * The multigrid transfer operators. Prolongation is B-spline knot insertion, applied axis by axis,
 * and restriction is its transpose.
 */
final class GridTransfer {
  /** A smaller weight is rounding error. */
  static final double NOISE = 1e-13;

  private final SplineSpace fine;
  private final EnrichedTransfer copies;
  private final SplineSpace coarse;
  private final Workers workers;
  private final BandMatrix[] prolongation = new BandMatrix[3];
  private final BandMatrix[] restriction = new BandMatrix[3];

  /** A banded 1D transfer matrix, with equally many weights from each row's first column. */
  private record BandMatrix(int[] firsts, double[] weights, int width) {
    static BandMatrix of(List<TreeMap<Integer, Double>> rows, int columns) {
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
      return new BandMatrix(firsts, weights, width);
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

  GridTransfer(Discretisation model, Discretisation.Coarsened coarsened, Workers workers) {
    fine = model.space();
    coarse = coarsened.model().space();
    copies = new EnrichedTransfer(model, coarsened);
    this.workers = workers;
    for (int a = 0; a < 3; a++) {
      SplineAxis fineAxis = fine.axis(a);
      SplineAxis coarseAxis = coarse.axis(a);
      List<TreeMap<Integer, Double>> parents =
          Stream.generate(TreeMap<Integer, Double>::new).limit(fineAxis.size()).toList();
      List<TreeMap<Integer, Double>> children =
          Stream.generate(TreeMap<Integer, Double>::new).limit(coarseAxis.size()).toList();
      for (int node = 0; node < fineAxis.size(); node++) {
        int cell =
            a < fine.dimension()
                ? coarse.grid().cellAt(a, fineAxis.line(fineAxis.firstCell(node)))
                : 0;
        double[] weights = coarseAxis.coefficientsAt(cell, fineAxis, node);
        for (int w = 0; w < weights.length; w++) {
          if (Math.abs(weights[w]) > NOISE) {
            parents.get(node).put(cell + w, weights[w]);
            children.get(cell + w).put(node, weights[w]);
          }
        }
      }
      prolongation[a] = BandMatrix.of(parents, coarseAxis.size());
      restriction[a] = BandMatrix.of(children, fineAxis.size());
    }
  }

  void addProlonged(double[] displacement, double[] result) {
    add(prolongation, coarse, displacement, fine, result);
    copies.addProlonged(displacement, result);
  }

  void addRestricted(double[] force, double[] result) {
    add(restriction, fine, force, coarse, result);
    copies.addRestricted(force, result);
  }

  private void add(
      BandMatrix[] matrices, SplineSpace from, double[] vector, SplineSpace to, double[] result) {
    workers.forRanges(
        to.size(1) * to.size(2),
        1 + 8000 / to.size(0),
        (firstLine, endLine) -> {
          LineStencil stencil = new LineStencil();
          double[] buffer = new double[from.size(0) + LineStencil.BLOCK];
          for (int component = 0; component < to.dimension(); component++) {
            for (int line = firstLine; line < endLine; line++) {
              int j = line % to.size(1);
              int k = line / to.size(1);
              addTerms(stencil, matrices[1], j, matrices[2], k, from, component);
              stencil.sumScaled(vector, buffer, 0, from.size(0));
              matrices[0].addTo(result, to.index(component, line * to.size(0)), buffer);
            }
          }
        });
  }

  private static void addTerms(
      LineStencil stencil,
      BandMatrix y,
      int j,
      BandMatrix z,
      int k,
      SplineSpace from,
      int component) {
    for (int c = 0; c < z.width; c++) {
      for (int b = 0; b < y.width; b++) {
        stencil.add(
            from.index(component, from.node(0, y.firsts[j] + b, z.firsts[k] + c)),
            y.weights[j * y.width + b] * z.weights[k * z.width + c]);
      }
    }
  }
}
