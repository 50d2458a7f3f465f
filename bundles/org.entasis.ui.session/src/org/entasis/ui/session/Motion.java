package org.entasis.ui.session;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;

/** What the gizmo and the typed amounts do to the selected control points. */
public enum Motion {
  MOVE,
  ROTATE,
  SCALE;

  /** The amounts are lengths, degrees about each axis, or factors. */
  UnaryOperator<double[]> by(double[] amounts, double[] centre) {
    return point -> {
      double[] arm = Arrays.copyOf(Vectors.minus(point, centre), 3);
      double[] moved = this == ROTATE ? turned(arm, amounts) : arm;
      return IntStream.range(0, point.length)
          .mapToDouble(
              a ->
                  this == MOVE
                      ? point[a] + amounts[a]
                      : centre[a] + moved[a] * (this == SCALE ? amounts[a] : 1))
          .toArray();
    };
  }

  private static double[] turned(double[] arm, double[] degrees) {
    double[] axis = Vectors.unit(degrees);
    double angle = Math.toRadians(Vectors.norm(degrees));
    return Vectors.plus(
        Vectors.plus(
            Vectors.times(Math.cos(angle), arm), Math.sin(angle), Vectors.cross(axis, arm)),
        (1 - Math.cos(angle)) * Vectors.dot(axis, arm),
        axis);
  }
}
