package org.entasis.cage.symmetry;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/** A rotation or a reflection, which takes x to M·x + shift. */
public record Isometry(double[][] matrix, double[] shift) {
  /** Matrices whose entries differ by less are the same, but for rounding. */
  private static final double SAME = 1e-9;

  public static Isometry identity(int dimension) {
    return about(new double[dimension], (row, column) -> row.equals(column) ? 1 : 0);
  }

  static Isometry reflection(double[] normal, double[] point) {
    return about(
        point, (row, column) -> (row.equals(column) ? 1 : 0) - 2 * normal[row] * normal[column]);
  }

  static Isometry about(double[] fixed, ToDoubleBiFunction<Integer, Integer> entries) {
    int d = fixed.length;
    double[][] matrix = new double[d][d];
    IntStream.range(0, d)
        .forEach(row -> Arrays.setAll(matrix[row], column -> entries.applyAsDouble(row, column)));
    return new Isometry(matrix, Vectors.minus(fixed, new Isometry(matrix, fixed).vector(fixed)));
  }

  public double[] vector(double[] vector) {
    double[] image = new double[vector.length];
    Arrays.setAll(image, a -> Vectors.dot(matrix[a], vector));
    return image;
  }

  /** The inverse of {@link #vector}. */
  public double[] inverseVector(double[] vector) {
    double[] source = new double[vector.length];
    IntStream.range(0, vector.length).forEach(a -> Vectors.addAt(source, 0, vector[a], matrix[a]));
    return source;
  }

  public double[] point(double[] point) {
    return Vectors.plus(vector(point), 1, shift);
  }

  /** The images of points that lie one after another. */
  public double[] points(double[] points) {
    int d = shift.length;
    double[] images = new double[points.length];
    IntStream.range(0, points.length / d)
        .forEach(v -> Vectors.addAt(images, v, 1, point(Vectors.at(points, v, d))));
    return images;
  }

  /** Does another first. */
  public Isometry after(Isometry first) {
    return new Isometry(
        Arrays.stream(matrix).map(first::inverseVector).toArray(double[][]::new),
        point(first.shift));
  }

  public boolean reversesOrientation() {
    return (shift.length == 2
            ? matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0]
            : Vectors.dot(matrix[0], Vectors.cross(matrix[1], matrix[2])))
        < 0;
  }

  /** Whether it mirrors in a plane, and does no more. */
  public boolean isReflection() {
    return reversesOrientation()
        && Math.abs(
                IntStream.range(0, shift.length).mapToDouble(a -> matrix[a][a]).sum()
                    - (shift.length - 2))
            < SAME;
  }

  /** The normal of a reflection's plane, with its largest component positive. */
  public double[] normal() {
    int d = shift.length;
    int main = Scalars.argMin(IntStream.range(0, d), a -> matrix[a][a]);
    return Vectors.direction(matrix[main], Vectors.axis(d, main));
  }

  /** How far a point is above a reflection's plane. */
  public double height(double[] point) {
    return Vectors.height(point, point(point), normal()) / 2;
  }

  /** Whether it leaves a unit direction as it is. */
  public boolean keeps(double[] direction) {
    return Vectors.distance(vector(direction), direction) < SAME;
  }

  public boolean turnsLike(Isometry other) {
    return IntStream.range(0, shift.length)
        .allMatch(a -> Vectors.distance(matrix[a], other.matrix[a]) < SAME);
  }
}
