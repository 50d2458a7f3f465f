package org.entasis.ui.viewport;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.ui.session.TransformMode;
import org.entasis.ui.viewer.Viewpoint;

/**
 * The manipulator at the centre of the selected control points: a handle along each axis, and a
 * free one.
 */
record Gizmo(Viewpoint view, double[] centre, TransformMode motion) {
  static final int FREE = 3;
  static final int[] COLOURS = {0xD64541, 0x2E9E4F, 0x2F6FDE};

  private static final double LENGTH = 64;
  private static final double GAP = 16;

  private double[] along(int axis, double distance) {
    return Vectors.plus(view.project(centre), distance, view.toViewAxes(Vectors.axis(3, axis)));
  }

  private int[] axes() {
    int count = motion == TransformMode.ROTATE && centre.length == 2 ? 0 : centre.length;
    return IntStream.range(0, count).filter(a -> Math.abs(view.axis(2)[a]) < 0.95).toArray();
  }

  /** The handle at a place on the screen, or -1. */
  int handleAt(double x, double y) {
    double[] middle = view.project(centre);
    double radius = Math.hypot(x - middle[0], y - middle[1]);
    boolean isFree = Math.abs(radius - (motion == TransformMode.MOVE ? 0 : LENGTH + 14)) < 6;
    return Arrays.stream(axes())
        .filter(a -> Picker.distance(along(a, GAP), along(a, LENGTH), x, y) < 6)
        .findFirst()
        .orElse(isFree ? FREE : -1);
  }

  /** The amounts of the motion, for a handle that has been dragged from one place to another. */
  double[] amounts(int handle, double[] from, double[] to) {
    double[] middle = view.project(centre);
    double[] step = {to[0] - from[0], to[1] - from[1], 0};
    double[] axis = handle == FREE ? view.axis(2) : Vectors.axis(3, handle);
    double[] shown = view.toViewAxes(axis);
    double travel = handle == FREE ? 0 : Vectors.dot(step, shown) / (1 - shown[2] * shown[2]);
    double[] start = Vectors.minus(from, middle);
    double[] end = Vectors.minus(to, middle);
    if (motion == TransformMode.ROTATE) {
      double swept = Math.atan2(start[1], start[0]) - Math.atan2(end[1], end[0]);
      return Vectors.times(handle == FREE ? Math.toDegrees(swept) : travel, axis);
    }
    if (motion == TransformMode.SCALE) {
      double factor =
          handle == FREE
              ? Math.hypot(end[0], end[1]) / Math.hypot(start[0], start[1])
              : Math.exp(travel / LENGTH);
      return IntStream.range(0, 3)
          .mapToDouble(a -> handle == FREE || a == handle ? factor : 1)
          .toArray();
    }
    double[] across = Vectors.times(step[0] / view.scale(), view.axis(0));
    return handle == FREE
        ? Vectors.plus(across, step[1] / view.scale(), view.axis(1))
        : Vectors.times(travel / view.scale(), axis);
  }

  void draw(Pen pen) {
    for (int a : axes()) {
      pen.style(COLOURS[a], 2.5f);
      if (motion == TransformMode.MOVE) {
        pen.arrow(along(a, GAP), along(a, LENGTH));
      } else {
        pen.lines(List.of(along(a, GAP), along(a, LENGTH)));
        pen.dot(along(a, LENGTH), 5);
      }
    }
    pen.style(0x5C6875, 1.5f);
    pen.ring(view.project(centre), motion == TransformMode.MOVE ? 7 : LENGTH + 14);
  }
}
