package org.entasis.analysis.grid;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;

/**
 * An unbounded set of grid lines, from which a finite grid is cut to cover each design. A shape can
 * then grow without the lines moving.
 *
 * @param lines for each axis, one or more given lines
 * @param before the spacing below the first of them, along each axis
 * @param after the spacing above the last
 */
public record GridLattice(double[][] lines, double[] before, double[] after) {
  /** A body may overhang a line by this fraction of a cell without needing another. */
  private static final double OVERHANG = 1e-9;

  public static GridLattice even(double[] origin, double[] cell) {
    return new GridLattice(
        Arrays.stream(origin).mapToObj(x -> new double[] {x}).toArray(double[][]::new), cell, cell);
  }

  /** With square or cubic cells. */
  public static GridLattice even(double[] origin, double cell) {
    return even(origin, DoubleStream.generate(() -> cell).limit(origin.length).toArray());
  }

  static GridLattice through(double[][] lines) {
    return new GridLattice(
        lines,
        Arrays.stream(lines).mapToDouble(x -> x[1] - x[0]).toArray(),
        Arrays.stream(lines).mapToDouble(x -> x[x.length - 1] - x[x.length - 2]).toArray());
  }

  /** The lattice with so many cells in place of each, along every axis. */
  public GridLattice divided(double factor) {
    double[][] finer = new double[lines.length][];
    Arrays.setAll(
        finer,
        a -> {
          int end = lines[a].length - 1;
          double count = Math.max(1, Math.ceil(end * factor));
          return IntStream.rangeClosed(0, end == 0 ? 0 : (int) count)
              .mapToDouble(
                  i -> {
                    double at = i * end / count;
                    return line(a, Math.floor(at))
                        + at % 1 * (line(a, Math.ceil(at)) - line(a, Math.floor(at)));
                  })
              .toArray();
        });
    return new GridLattice(
        finer, Vectors.times(1 / factor, before), Vectors.times(1 / factor, after));
  }

  public boolean isEven() {
    return lines[0].length == 1;
  }

  /** How many cells it takes to cover a box along each axis, however many that is. */
  public double[] counts(Box box) {
    return IntStream.range(0, lines.length)
        .mapToDouble(a -> Math.max(1, last(a, box) - first(a, box)))
        .toArray();
  }

  /** The side of a typical cell within a box. */
  public double cell(Box box) {
    double[] counts = counts(box);
    return Math.exp(
        IntStream.range(0, lines.length)
            .mapToDouble(a -> Math.log(isEven() ? after[a] : box.extent(a) / counts[a]))
            .average()
            .orElseThrow());
  }

  /** The fewest lines that cover a box, and some more on each side. */
  public Grid cover(Box box, int extra) {
    double[] counts = counts(box);
    double[][] covering = new double[lines.length][];
    Arrays.setAll(
        covering,
        a ->
            IntStream.rangeClosed(-extra, (int) counts[a] + extra)
                .mapToDouble(i -> line(a, first(a, box) + i))
                .toArray());
    return new Grid(covering);
  }

  private double first(int axis, Box box) {
    return Math.floor(position(axis, box.min()[axis] + box.tolerance(0)) + OVERHANG);
  }

  private double last(int axis, Box box) {
    return Math.ceil(position(axis, box.max()[axis] - box.tolerance(0)) - OVERHANG);
  }

  private double line(int axis, double index) {
    double[] given = lines[axis];
    int end = given.length - 1;
    return index < 0
        ? given[0] + index * before[axis]
        : index > end ? given[end] + (index - end) * after[axis] : given[(int) index];
  }

  private double position(int axis, double x) {
    double[] given = lines[axis];
    int end = given.length - 1;
    if (x <= given[0] || x >= given[end]) {
      return x <= given[0] ? (x - given[0]) / before[axis] : end + (x - given[end]) / after[axis];
    }
    int cell = new Grid(lines).cellAt(axis, x);
    return cell + (x - given[cell]) / (given[cell + 1] - given[cell]);
  }
}
