package org.entasis.report.picture;

import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/** An orthographic projection to pixels, with a depth that grows toward the viewer. */
record Camera(double[] centre, double[][] axes, double scale, int width, int height) {
  private static final int WIDTH = 520;
  private static final int MARGIN = 42;

  /** Fits a box, seen from the front in 2D and from above one corner in 3D. */
  static Camera around(Box box, boolean fromBehind) {
    return around(box, Vectors.times(fromBehind ? -1 : 1, new double[] {0.55, -0.7, 0.5}));
  }

  /** Fits a box, which in 3D is seen from a direction that is not along z. */
  static Camera around(Box box, double[] direction) {
    double[] toward = Vectors.unit(direction);
    double[] right = Vectors.unit(Vectors.cross(Vectors.axis(3, 2), toward));
    double[][] axes =
        box.dimension() == 2
            ? new double[][] {{1, 0}, {0, 1}, {0, 0}}
            : new double[][] {right, Vectors.cross(toward, right), toward};
    double[] spans = {span(box, axes[0]), span(box, axes[1])};
    int width = spans[0] > 2.5 * spans[1] ? 2 * WIDTH : WIDTH;
    double scale = Math.min((width - 2 * MARGIN) / spans[0], (WIDTH - 2 * MARGIN) / spans[1]);
    return new Camera(
        box.centre(), axes, scale, width, (int) Math.ceil(scale * spans[1]) + 2 * MARGIN);
  }

  private static double span(Box box, double[] axis) {
    return IntStream.range(0, axis.length)
        .mapToDouble(a -> Math.abs(axis[a]) * box.extent(a))
        .sum();
  }

  boolean isWide() {
    return width > WIDTH;
  }

  double[] project(double[] point) {
    double[] offset = projectDirection(Vectors.minus(point, centre));
    return new double[] {
      width / 2.0 + scale * offset[0], height / 2.0 + scale * offset[1], scale * offset[2]
    };
  }

  /** A direction in the picture's axes, with y running down. */
  double[] projectDirection(double[] direction) {
    return new double[] {
      Vectors.dot(direction, axes[0]),
      -Vectors.dot(direction, axes[1]),
      Vectors.dot(direction, axes[2])
    };
  }

  double[] unproject(double x, double y, double depth) {
    double[] point = centre.clone();
    Vectors.addAt(point, 0, (x - width / 2.0) / scale, axes[0]);
    Vectors.addAt(point, 0, (height / 2.0 - y) / scale, axes[1]);
    Vectors.addAt(point, 0, depth / scale, axes[2]);
    return point;
  }
}
