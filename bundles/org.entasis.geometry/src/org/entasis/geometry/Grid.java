package org.entasis.geometry;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A Cartesian grid, given by the rising coordinates of its lines along each axis. */
public record Grid(double[][] lines) {
  /** Squares or cubes, whose first lines lie an offset, in cells, from an origin. */
  public static Grid even(double[] origin, double offset, double width, IntUnaryOperator cells) {
    double[][] lines = new double[origin.length][];
    for (int a = 0; a < lines.length; a++) {
      double start = origin[a];
      lines[a] = new double[cells.applyAsInt(a) + 1];
      Arrays.setAll(lines[a], i -> start + (offset + i) * width);
    }
    return new Grid(lines);
  }

  public int dimension() {
    return lines.length;
  }

  /** The number of cells along an axis. A 2D grid has one along z. */
  public int cells(int axis) {
    return axis < lines.length ? lines[axis].length - 1 : 1;
  }

  /** The number of lines along an axis. A 2D grid has one along z. */
  public int nodes(int axis) {
    return axis < lines.length ? lines[axis].length : 1;
  }

  public int cellCount() {
    return Math.multiplyExact(cells(0) * cells(1), cells(2));
  }

  /** The number of cells along each of three axes. */
  public int[] cellCounts() {
    return new int[] {cells(0), cells(1), cells(2)};
  }

  /** The grid with a further line through the middle of every cell. */
  public Grid bisected() {
    double[][] finer = new double[lines.length][];
    for (int a = 0; a < lines.length; a++) {
      double[] own = lines[a];
      finer[a] = new double[2 * own.length - 1];
      Arrays.setAll(finer[a], i -> (own[i / 2] + own[(i + 1) / 2]) / 2);
    }
    return new Grid(finer);
  }

  /** The three indices of the cell that holds a point, or of the nearest one. */
  public int[] cellAt(double[] point) {
    return new int[] {
      cellAt(0, point[0]), cellAt(1, point[1]), lines.length == 2 ? 0 : cellAt(2, point[2])
    };
  }

  /** The longest side of a cell. */
  public double width(int[] cell) {
    double width = 0;
    for (int a = 0; a < lines.length; a++) {
      width = Math.max(width, width(a, cell[a]));
    }
    return width;
  }

  public double width(int axis, int cell) {
    return lines[axis][cell + 1] - lines[axis][cell];
  }

  /** The cell along an axis that holds a coordinate, or the nearest one. A line belongs above. */
  public int cellAt(int axis, double coordinate) {
    double[] own = lines[axis];
    int last = own.length - 1;
    // Most grids are even, and need no search.
    int guess = (int) ((coordinate - own[0]) / (own[last] - own[0]) * last);
    if (guess >= 0 && guess < last && own[guess] <= coordinate && coordinate < own[guess + 1]) {
      return guess;
    }
    int found = Arrays.binarySearch(own, coordinate);
    return Scalars.clamp(found >= 0 ? found : -found - 2, 0, cells(axis) - 1);
  }

  /** Numbers the cells with x running fastest. */
  public int cellIndex(int i, int j, int k) {
    return i + cells(0) * (j + cells(1) * k);
  }

  /** The three indices of a numbered cell. */
  public int[] cellPosition(int cell) {
    return new int[] {cell % cells(0), cell / cells(0) % cells(1), cell / cells(0) / cells(1)};
  }

  /** Numbers the nodes with x running fastest. */
  public int nodeIndex(int i, int j, int k) {
    return i + nodes(0) * (j + nodes(1) * k);
  }

  public int nodeCount() {
    return nodes(0) * nodes(1) * nodes(2);
  }

  public double[] node(int index) {
    double[] point = new double[dimension()];
    int rest = index;
    for (int a = 0; a < point.length; a++) {
      point[a] = lines[a][rest % nodes(a)];
      rest /= nodes(a);
    }
    return point;
  }

  public double smallestWidth() {
    return widths().min().orElseThrow();
  }

  public double largestWidth() {
    return widths().max().orElseThrow();
  }

  /** The side of a square or cube with the volume of an average cell. */
  public double typicalWidth() {
    double volume = 1;
    for (int a = 0; a < dimension(); a++) {
      volume *= (lines[a][cells(a)] - lines[a][0]) / cells(a);
    }
    return Math.pow(volume, 1.0 / dimension());
  }

  public Box bounds() {
    return new Box(
        node(0), Arrays.stream(lines).mapToDouble(axis -> axis[axis.length - 1]).toArray());
  }

  public boolean hasSameLines(Grid other) {
    return Arrays.deepEquals(lines, other.lines);
  }

  private DoubleStream widths() {
    return IntStream.range(0, dimension())
        .boxed()
        .flatMapToDouble(a -> IntStream.range(0, cells(a)).mapToDouble(cell -> width(a, cell)));
  }
}
