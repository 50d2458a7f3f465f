package org.entasis.topology.manufacture;

import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;

/**
 * Sweeps a density field along a direction, layer by layer, to fill what it hides. The swept region
 * may widen, as draft needs, or narrow, as a self-supporting ramp does. A narrowing one splits
 * under the ridge of each opening, or it would fill every hole.
 */
final class DirectionalSweep {
  /** In cells. A larger step sideways would be unstable. */
  private static final double LONGEST_STEP = 0.5;

  private final CellFields cells;
  private final double[] up;
  private final int main;

  /** In cells for each layer. It is negative where the shadow narrows. */
  private final double widening;

  /**
   * The light comes from the end that a unit direction points to. The shadow's sides lean outward
   * by an angle.
   */
  DirectionalSweep(CellFields cells, double[] up, double angle) {
    this.cells = cells;
    this.up = up;
    main = Vectors.mainAxis(up);
    widening = Math.tan(angle) / Math.abs(up[main]);
  }

  /** The material with its shadow. */
  double[] of(double[] material) {
    Grid grid = cells.grid();
    int[] across = IntStream.range(0, grid.dimension()).filter(a -> a != main).toArray();
    int columns = grid.cells(across[0]);
    int rows = across.length > 1 ? grid.cells(across[1]) : 1;
    int[] strides = {cells.stride(across[0]), across.length > 1 ? cells.stride(across[1]) : 0};
    int steps = (int) Math.ceil(Math.abs(widening) / LONGEST_STEP);
    int fall = up[main] > 0 ? -1 : 1;
    double[] shadow = new double[material.length];
    double[] layer = new double[columns * rows];
    for (int k = fall > 0 ? 0 : grid.cells(main) - 1; k >= 0 && k < grid.cells(main); k += fall) {
      for (int step = 0; step < steps; step++) {
        layer = widened(layer, columns, widening / steps);
      }
      int[] shift = new int[2];
      for (int i = 0; i < across.length; i++) {
        double ratio = up[across[i]] / up[main];
        shift[i] = (int) (Math.round((k - fall) * ratio) - Math.round(k * ratio));
      }
      double[] above = layer;
      layer = new double[above.length];
      for (int j = 0; j < rows; j++) {
        for (int i = 0; i < columns; i++) {
          int cell = k * cells.stride(main) + i * strides[0] + j * strides[1];
          boolean isWithin =
              i + shift[0] >= 0
                  && i + shift[0] < columns
                  && j + shift[1] >= 0
                  && j + shift[1] < rows;
          boolean isRidge =
              widening < 0
                  && (isTrough(material, cell, strides[0], i, columns)
                      || isTrough(material, cell, strides[1], j, rows));
          shadow[cell] =
              Math.max(
                  material[cell],
                  isWithin && !isRidge ? above[i + shift[0] + columns * (j + shift[1])] : 0);
          layer[i + columns * j] = shadow[cell];
        }
      }
    }
    return shadow;
  }

  /** Whether a cell, or it and the next, hold less than those on either side in a row. */
  private static boolean isTrough(double[] material, int cell, int stride, int place, int count) {
    return place > 0
        && place < count - 2
        && material[cell] < material[cell - stride]
        && (material[cell] < material[cell + stride]
            || material[cell] == material[cell + stride]
                && material[cell] < material[cell + 2 * stride]);
  }

  /** Moves each contour of a layer outward by a fraction of a cell, with upwind differences. */
  private static double[] widened(double[] layer, int columns, double distance) {
    double sign = Math.signum(distance);
    double[] moved = new double[layer.length];
    for (int i = 0; i < layer.length; i++) {
      double first = Math.max(rise(layer, i, i - 1, sign), rise(layer, i, i + 1, sign));
      double second =
          Math.max(rise(layer, i, i - columns, sign), rise(layer, i, i + columns, sign));
      moved[i] = layer[i] + distance * Math.sqrt(first * first + second * second);
    }
    return moved;
  }

  private static double rise(double[] layer, int from, int to, double sign) {
    return to < 0 || to >= layer.length ? 0 : Math.max(0, sign * (layer[to] - layer[from]));
  }
}
