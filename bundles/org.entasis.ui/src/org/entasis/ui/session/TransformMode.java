package org.entasis.ui.session;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;

/** The transformation that the gizmo and the typed amounts apply to the selected control points. */
public enum TransformMode {
  MOVE,
  ROTATE,
  SCALE;

  /** The amounts are lengths, degrees about each axis, or factors. */
  UnaryOperator<double[]> transformation(double[] amounts, double[] centre) {
    return point -> {
      double[] offset = Arrays.copyOf(Vectors.minus(point, centre), 3);

      return switch (this) {
        case MOVE -> Vectors.plus(point, 1, amounts);
        case ROTATE -> Vectors.plus(centre, 1, rotated(offset, amounts));
        case SCALE ->
            IntStream.range(0, point.length)
                .mapToDouble(a -> centre[a] + offset[a] * amounts[a])
                .toArray();
      };
    };
  }

  private static double[] rotated(double[] offset, double[] degrees) {
    double[] axis = Vectors.unit(degrees);
    double angle = Math.toRadians(Vectors.norm(degrees));
    double[] inPlane = Vectors.times(Math.cos(angle), offset);
    Vectors.addAt(inPlane, 0, Math.sin(angle), Vectors.cross(axis, offset));
    return Vectors.plus(inPlane, (1 - Math.cos(angle)) * Vectors.dot(axis, offset), axis);
  }
}
