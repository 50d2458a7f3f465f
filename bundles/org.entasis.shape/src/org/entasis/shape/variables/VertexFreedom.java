package org.entasis.shape.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/** The directions in which one control point may move, and the box that it must stay in. */
final class VertexFreedom {

  /** A unit direction with less than this left, beyond the barred ones, bars nothing new. */
  private static final double INDEPENDENT = 1e-6;

  /** A unit normal with less than this left is not worth a variable. It is the sine of 12°. */
  private static final double DISTINCT = 0.2;

  /** A direction with a smaller component along an axis never meets the sides across it. */
  private static final double PARALLEL = 1e-9;

  private final int dimension;

  /** Orthonormal directions in which it may not move. */
  private final OrthonormalBasis barred = new OrthonormalBasis();

  private final List<Box> boxes = new ArrayList<>();

  VertexFreedom(int dimension) {
    this.dimension = dimension;
  }

  void bar(double[] direction) {
    if (barred.size() < dimension) {
      barred.add(direction, INDEPENDENT);
    }
  }

  void pin() {
    IntStream.range(0, dimension).forEach(a -> bar(Vectors.axis(dimension, a)));
  }

  void confineTo(Box box) {
    boxes.add(box);
  }

  /** Takes on the bars of an image, whose motion is this one's turned. */
  void barLike(VertexFreedom image, Isometry turn) {
    List.copyOf(image.barred.vectors()).forEach(direction -> bar(turn.inverseVector(direction)));
  }

  /**
   * Orthonormal directions for the optimiser. Sliding along the surface changes nothing and folds
   * cages, so they span only the given normals. A point that is free in all, or has a box, uses
   * axes.
   */
  List<double[]> directions(List<double[]> normals) {
    List<double[]> spanned = span(normals);
    if (spanned.size() + barred.size() < dimension && (boxes.isEmpty() || spanned.isEmpty())) {
      return spanned;
    }
    return span(IntStream.range(0, dimension).mapToObj(a -> Vectors.axis(dimension, a)).toList());
  }

  private List<double[]> span(List<double[]> candidates) {
    OrthonormalBasis basis = new OrthonormalBasis();
    candidates.forEach(candidate -> basis.add(barred.orthogonalPart(candidate), DISTINCT));
    return basis.vectors();
  }

  /** How far a point can go before it meets its box. One that is outside may only come nearer. */
  double room(double[] point, double[] direction) {
    double room = Double.POSITIVE_INFINITY;
    for (Box box : boxes) {
      for (int a = 0; a < dimension; a++) {
        if (Math.abs(direction[a]) > PARALLEL) {
          room =
              Math.min(
                  room, ((direction[a] > 0 ? box.max() : box.min())[a] - point[a]) / direction[a]);
        }
      }
    }
    return Math.max(0, room);
  }
}
