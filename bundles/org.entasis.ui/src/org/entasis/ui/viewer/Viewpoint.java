package org.entasis.ui.viewer;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An orthographic camera. Screen lengths are in points, y runs down, and depth runs toward the
 * viewer.
 */
public final class Viewpoint {
  private double[] centre = new double[3];
  private double azimuth;
  private double elevation = Math.PI / 2;
  private double[][] axes = computeAxes();
  private double scale = 1;
  private int width = 1;
  private int height = 1;

  /** The box that the view was last fitted to. Null once the user has moved the view. */
  private @Nullable Box fitted;

  /** A snapshot for another thread. */
  public Viewpoint copy() {
    Viewpoint copy = new Viewpoint();
    copy.centre = centre;
    copy.azimuth = azimuth;
    copy.elevation = elevation;
    copy.axes = axes;
    copy.scale = scale;
    copy.width = width;
    copy.height = height;
    return copy;
  }

  public boolean hasSizeOf(Viewpoint other) {
    return width == other.width && height == other.height;
  }

  public boolean showsSameAs(Viewpoint other) {
    return Arrays.equals(centre, other.centre)
        && azimuth == other.azimuth
        && elevation == other.elevation
        && scale == other.scale
        && hasSizeOf(other);
  }

  /**
   * Looks at the middle of the view from a direction. From straight above or below, x runs to the
   * right.
   */
  public void lookFrom(double[] direction) {
    double level = Math.hypot(direction[0], direction[1]);
    lookFrom(
        level < 1e-9 ? 0 : Math.toDegrees(Math.atan2(direction[0], -direction[1])),
        Math.toDegrees(Math.atan2(direction[2], level)));
  }

  public void centreOn(double[] point, double newScale) {
    fitted = null;
    centre = Arrays.copyOf(point, 3);
    scale = newScale;
  }

  /** Sets this camera to a fraction of the way between two others. */
  public void interpolate(Viewpoint from, Viewpoint to, double fraction) {
    lookFrom(
        Math.toDegrees(
            from.azimuth + fraction * Math.IEEEremainder(to.azimuth - from.azimuth, 2 * Math.PI)),
        Math.toDegrees(from.elevation + fraction * (to.elevation - from.elevation)));
    centreOn(
        Vectors.lerp(from.centre, to.centre, fraction),
        from.scale * Math.pow(to.scale / from.scale, fraction));
  }

  /** A view that was fitted stays so. One that the user has set is left alone. */
  public void resize(int newWidth, int newHeight) {
    boolean isNew = width != Math.max(1, newWidth) || height != Math.max(1, newHeight);
    width = Math.max(1, newWidth);
    height = Math.max(1, newHeight);
    if (isNew && fitted != null) {
      fit(fitted);
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Screen points per unit of model length. */
  public double scale() {
    return scale;
  }

  /** The directions of right, down and toward the viewer. */
  public double[] axis(int index) {
    return axes[index];
  }

  /** Angles are in degrees. At zero the viewer looks along y, with z up. */
  public void lookFrom(double azimuthDegrees, double elevationDegrees) {
    azimuth = Math.toRadians(azimuthDegrees);
    elevation = Math.toRadians(Scalars.clamp(elevationDegrees, -90, 90));
    axes = computeAxes();
    fitted = null;
  }

  private double[][] computeAxes() {
    double[] right = {Math.cos(azimuth), Math.sin(azimuth), 0};
    double[] toward = {
      Math.sin(azimuth) * Math.cos(elevation),
      -Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(elevation)
    };
    return Stream.of(right, Vectors.cross(right, toward), toward)
        .map(axis -> Arrays.stream(axis).map(x -> Math.abs(x) < 1e-12 ? 0 : x).toArray())
        .toArray(double[][]::new);
  }

  public void orbit(double dx, double dy) {
    lookFrom(Math.toDegrees(azimuth) - 0.4 * dx, Math.toDegrees(elevation) + 0.4 * dy);
  }

  public void pan(double dx, double dy) {
    fitted = null;
    centre = unproject(width / 2.0 - dx, height / 2.0 - dy, 0);
  }

  /** What is under the cursor stays there. */
  public void zoom(double factor, double x, double y) {
    double[] fixed = unproject(x, y, 0);
    scale *= factor;
    fitted = null;
    centre = Vectors.lerp(fixed, centre, 1 / factor);
  }

  public void fit(Box box) {
    fitted = box;
    centre = Arrays.copyOf(box.centre(), 3);
    IntToDoubleFunction span =
        axis ->
            IntStream.range(0, box.dimension())
                .mapToDouble(a -> Math.abs(axes[axis][a]) * box.extent(a))
                .sum();
    scale = 0.72 * Math.min(width / span.applyAsDouble(0), height / span.applyAsDouble(1));
  }

  /** Takes two or three coordinates. */
  public double[] project(double[] point) {
    double[] offset = toViewAxes(Vectors.minus(Arrays.copyOf(point, 3), centre));
    return new double[] {
      width / 2.0 + scale * offset[0], height / 2.0 + scale * offset[1], scale * offset[2]
    };
  }

  public double[] toViewAxes(double[] direction) {
    return new double[] {
      Vectors.dot(direction, axes[0]),
      Vectors.dot(direction, axes[1]),
      Vectors.dot(direction, axes[2])
    };
  }

  public double[] unproject(double x, double y, double depth) {
    double[] across = Vectors.plus(centre, (x - width / 2.0) / scale, axes[0]);
    double[] down = Vectors.plus(across, (y - height / 2.0) / scale, axes[1]);
    return Vectors.plus(down, depth / scale, axes[2]);
  }
}
