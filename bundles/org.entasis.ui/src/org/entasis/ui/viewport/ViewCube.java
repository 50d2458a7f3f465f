package org.entasis.ui.viewport;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.Transform;
import org.entasis.geometry.Vectors;
import org.entasis.ui.viewer.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * A small cube that turns with the view. A click on a face, an edge or a corner looks from there.
 */
record ViewCube(Viewpoint view) {
  /** In points. */
  static final double RESERVED_SIZE = 104;

  private static final double HALF_SIDE = 27;

  /** A click further from a face's centre than this fraction of half a side is on an edge. */
  private static final double EDGE_ZONE = 0.62;

  private static final List<String> NAMES =
      List.of("Left", "Right", "Front", "Back", "Bottom", "Top");

  private double[] at(double[] corner) {
    double[] middle = {view.width() - RESERVED_SIZE / 2 - 4, RESERVED_SIZE / 2 + 2, 0};
    return Vectors.plus(middle, HALF_SIDE, view.toViewAxes(corner));
  }

  private static double[] normal(int face) {
    return Vectors.times(face % 2 * 2 - 1, Vectors.axis(3, face / 2));
  }

  private static double[] across(int face, int which) {
    return Vectors.axis(3, (face / 2 + 1 + which) % 3);
  }

  private int[] visibleFaces() {
    return IntStream.range(0, 6).filter(face -> view.toViewAxes(normal(face))[2] > 0.02).toArray();
  }

  /** Null if the place is not on the cube. */
  double @Nullable [] directionAt(double[] place) {
    for (int face : visibleFaces()) {
      double[] middle = at(normal(face));
      double[] u = view.toViewAxes(across(face, 0));
      double[] v = view.toViewAxes(across(face, 1));
      double x = (place[0] - middle[0]) / HALF_SIDE;
      double y = (place[1] - middle[1]) / HALF_SIDE;
      double determinant = u[0] * v[1] - u[1] * v[0];
      double[] local = {(x * v[1] - y * v[0]) / determinant, (y * u[0] - x * u[1]) / determinant};
      if (Vectors.largestMagnitude(local) <= 1) {
        double[] direction = normal(face);
        IntStream.range(0, 2)
            .filter(i -> Math.abs(local[i]) > EDGE_ZONE)
            .forEach(i -> Vectors.addAt(direction, 0, Math.signum(local[i]), across(face, i)));
        return direction;
      }
    }
    return null;
  }

  void draw(Pen pen) {
    for (int face : visibleFaces()) {
      List<double[]> corners = new ArrayList<>();
      for (int c = 0; c <= 4; c++) {
        double[] side = Vectors.plus(normal(face), (c + 1) / 2 % 2 * 2 - 1, across(face, 0));
        corners.add(at(Vectors.plus(side, c / 2 % 2 * 2 - 1, across(face, 1))));
      }
      pen.style(face >= 4 ? 0xFFFFFF : face >= 2 ? 0xE6EBF0 : 0xD6DDE5, 1);
      pen.fill(corners);
      pen.style(0x8995A2, 1);
      pen.polyline(corners);
    }
    pen.style(Colours.INK, 1);
    for (int face : visibleFaces()) {
      double[] up =
          face >= 4 ? Vectors.times(face == 5 ? 1 : -1, Vectors.axis(3, 1)) : Vectors.axis(3, 2);
      double[] right = view.toViewAxes(Vectors.cross(up, normal(face)));
      double[] down = view.toViewAxes(Vectors.times(-1, up));
      double[] middle = at(normal(face));
      float shrink = (float) Math.min(1, 1.7 * HALF_SIDE / pen.gc().stringExtent("Bottom").x);
      if (view.toViewAxes(normal(face))[2] > 0.2) {
        Transform onFace =
            new Transform(
                pen.gc().getDevice(),
                shrink * (float) right[0],
                shrink * (float) right[1],
                shrink * (float) down[0],
                shrink * (float) down[1],
                (float) middle[0],
                (float) middle[1]);
        pen.gc().setTransform(onFace);
        pen.text(NAMES.get(face), 0, 0, 0.5);
        pen.gc().setTransform(null);
        onFace.dispose();
      }
    }
  }
}
