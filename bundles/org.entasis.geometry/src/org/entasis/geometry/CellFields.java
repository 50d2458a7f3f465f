package org.entasis.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.graph.Graph;

/**
 * Scalar fields on a grid of equal squares or cubes, with one value a cell: volume fractions,
 * blurring, distance transforms, connected components and contours.
 */
public record CellFields(Grid grid) {
  public double width() {
    return grid.width(0, 0);
  }

  public double cellVolume() {
    return Math.pow(width(), grid.dimension());
  }

  /** How far apart the numbers of two neighbours along an axis are. */
  public int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * grid.cells(axis - 1);
  }

  public double[] centre(int cell) {
    int[] at = grid.cellPosition(cell);
    double[] centre = new double[grid.dimension()];
    Arrays.setAll(centre, a -> grid.lines()[a][at[a]] + width() / 2);
    return centre;
  }

  public int cellAt(double[] point) {
    return IntStream.range(0, point.length).map(a -> stride(a) * grid.cellAt(a, point[a])).sum();
  }

  public double[] of(IntToDoubleFunction value) {
    double[] values = new double[grid.cellCount()];
    Arrays.setAll(values, value);
    return values;
  }

  public BitSet where(IntPredicate test) {
    BitSet cells = new BitSet();
    IntStream.range(0, grid.cellCount()).filter(test).forEach(cells::set);
    return cells;
  }

  /** Visits the cells that share a face with one. */
  public void forNeighbours(int cell, IntConsumer visitor) {
    for (int a = 0, stride = 1; a < grid.dimension(); stride *= grid.cells(a++)) {
      int at = cell / stride % grid.cells(a);
      if (at > 0) {
        visitor.accept(cell - stride);
      }
      if (at + 1 < grid.cells(a)) {
        visitor.accept(cell + stride);
      }
    }
  }

  public boolean anyNeighbour(int cell, IntPredicate test) {
    boolean[] found = {false};
    forNeighbours(cell, other -> found[0] |= test.test(other));
    return found[0];
  }

  /** The fraction of each cell that a closed surface within the grid encloses. */
  public double[] fill(Surface surface) {
    double[] fill = new double[grid.cellCount()];
    double[] flux = new double[fill.length];
    GridCutter cutter = new GridCutter(grid);
    for (int f = 0; f < surface.facetCount(); f++) {
      double facing = surface.normal(f)[0] / cellVolume();
      cutter.cut(
          surface,
          f,
          (at, fragment) -> {
            int cell = grid.cellIndex(at[0], at[1], at[2]);
            fragment.integrate(
                1,
                (point, weight) -> {
                  fill[cell] += facing * weight * (point[0] - grid.lines()[0][at[0]]);
                  flux[cell] += facing * weight * width();
                });
          });
    }
    double beyond = 0;
    for (int cell = fill.length - 1; cell >= 0; cell--) {
      double fraction = fill[cell] + beyond;
      fill[cell] = fraction < 1e-6 ? 0 : fraction > 1 - 1e-6 ? 1 : fraction;
      beyond = cell % grid.cells(0) == 0 ? 0 : beyond + flux[cell];
    }
    return fill;
  }

  /** Each pass has the variance of half a cell squared. Beyond the grid the values are 0. */
  public double[] blurred(double[] values, int passes) {
    double[] from = values.clone();
    double[] to = new double[from.length];
    for (int step = 0; step < passes * grid.dimension(); step++) {
      int stride = stride(step % grid.dimension());
      int run = stride * grid.cells(step % grid.dimension());
      for (int first = 0; first < from.length; first += run) {
        for (int i = first; i < first + run; i++) {
          to[i] =
              0.5 * from[i]
                  + 0.25
                      * ((i - stride >= first ? from[i - stride] : 0)
                          + (i + stride < first + run ? from[i + stride] : 0));
        }
      }
      double[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  /**
   * The distance in cells to the nearest of some cells. Any beyond the reach counts as the reach.
   */
  public double[] distances(BitSet cells, double reach) {
    double[] squares = of(cell -> cells.get(cell) ? 0 : reach * reach);
    for (int a = 0; a < grid.dimension(); a++) {
      double[] known = squares;
      int stride = stride(a);
      int count = grid.cells(a);
      squares = new double[known.length];
      for (int cell = 0; cell < known.length; cell++) {
        int at = cell / stride % count;
        double least = known[cell];
        for (int step = 1; step * step < least; step++) {
          double before = at >= step ? known[cell - step * stride] : least;
          double after = at + step < count ? known[cell + step * stride] : least;
          least = Math.min(least, step * step + Math.min(before, after));
        }
        squares[cell] = least;
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** The face-connected components of some cells, largest first. */
  public List<int[]> components(BitSet cells) {
    List<int[]> components = ((Graph) this::forNeighbours).components(cells);
    components.sort(Comparator.comparingInt(lump -> -lump.length));
    return components;
  }

  /**
   * Each value combined with those of its mirror images, across the grid's middle along some axes.
   */
  public double[] mirrored(double[] values, List<Integer> axes, DoubleBinaryOperator combine) {
    double[] result = values;
    for (int axis : axes) {
      double[] known = result;
      int stride = stride(axis);
      int count = grid.cells(axis);
      result =
          of(
              cell ->
                  combine.applyAsDouble(
                      known[cell],
                      known[cell + (count - 1 - 2 * (cell / stride % count)) * stride]));
    }
    return result;
  }

  /** From 0 where the values are below a level to 1 where they are above, over about one cell. */
  public double[] above(double[] values, double level) {
    return of(
        cell -> {
          double squares = 0;
          for (int a = 0, stride = 1; a < grid.dimension(); stride *= grid.cells(a++)) {
            double rise =
                values[Math.min(values.length - 1, cell + stride)]
                    - values[Math.max(0, cell - stride)];
            squares += rise * rise / 4;
          }
          return Scalars.clamp(
              0.5 + (values[cell] - level) / Math.max(Double.MIN_NORMAL, Math.sqrt(squares)), 0, 1);
        });
  }

  /**
   * The closed surface around the values that are above a half. Those at the grid's rim must not
   * be.
   */
  public Surface contour(double[] values) {
    double[][] centres = new double[grid.dimension()][];
    for (int a = 0; a < centres.length; a++) {
      centres[a] =
          Arrays.stream(grid.lines()[a], 0, grid.cells(a)).map(x -> x + width() / 2).toArray();
    }
    // A value right at the level would pinch the surface.
    double[] depths =
        of(cell -> Math.copySign(Math.max(1e-3, Math.abs(0.5 - values[cell])), 0.5 - values[cell]));
    return new Contour(new DistanceField(new Grid(centres), depths)).surface();
  }
}
