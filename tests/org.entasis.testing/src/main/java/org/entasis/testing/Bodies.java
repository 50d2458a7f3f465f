package org.entasis.testing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;

/** Closed surfaces and grids that are made without subdivision. */
public final class Bodies {
  private static final int[] CUBE = {
    0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3,
    7, 1, 7, 5
  };

  private Bodies() {}

  public static Surface box(int d, double low, double high) {
    double[] points =
        IntStream.range(0, d << d)
            .mapToDouble(i -> (i / d >> i % d & 1) == 0 ? low : high)
            .toArray();
    return new Surface(d, points, d == 2 ? new int[] {0, 1, 1, 3, 3, 2, 2, 0} : CUBE);
  }

  public static Surface polygon(int sides, double x, double y, double radius) {
    SurfaceBuilder builder = new SurfaceBuilder(2);
    for (int i = 0; i < sides; i++) {
      builder.addPoint(
          x + radius * Math.cos(2 * Math.PI * i / sides),
          y + radius * Math.sin(2 * Math.PI * i / sides));
      builder.addFacet(i, (i + 1) % sides);
    }
    return builder.build();
  }

  /** A square or an octahedron that stands on a corner. */
  public static Surface diamond(int d, double centre, double radius) {
    if (d == 2) {
      return polygon(4, centre, centre, radius);
    }
    double[] points =
        IntStream.range(0, 18)
            .mapToDouble(i -> centre + (i / 6 == i % 3 ? i / 3 % 2 == 0 ? radius : -radius : 0))
            .toArray();
    return new Surface(
        3,
        points,
        new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
  }

  public static Surface joined(Surface... parts) {
    SurfaceBuilder builder = new SurfaceBuilder(parts[0].dimension());
    Arrays.stream(parts).forEach(builder::addAll);
    return builder.build();
  }

  public static Surface mapped(Surface surface, UnaryOperator<double[]> map) {
    return new Surface(
        surface.dimension(),
        IntStream.range(0, surface.pointCount())
            .mapToObj(surface::point)
            .map(map)
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        surface.facets());
  }

  /** The facets in the plane where one coordinate has a value. */
  public static Surface side(Surface surface, int axis, double place) {
    return surface.subset(
        IntStream.range(0, surface.facetCount())
            .filter(
                f ->
                    IntStream.range(0, surface.dimension())
                        .allMatch(c -> surface.corner(f, c)[axis] == place))
            .toArray());
  }

  public static Grid grid(int d, double first, double cell, int cells) {
    return new Grid(
        Collections.nCopies(
                d, IntStream.rangeClosed(0, cells).mapToDouble(i -> first + i * cell).toArray())
            .toArray(double[][]::new));
  }

  /** A torus of quads, as faces on rings × around vertices. */
  public static Cage torus(int rings, int around) {
    int[][] faces =
        IntStream.range(0, rings * around)
            .mapToObj(
                v ->
                    IntStream.of(0, 1, 3, 2)
                        .map(c -> (v / around + (c & 1)) % rings * around + (v + (c >> 1)) % around)
                        .toArray())
            .toArray(int[][]::new);
    double[] points =
        IntStream.range(0, rings * around)
            .boxed()
            .flatMapToDouble(
                v -> {
                  double turn = 2 * Math.PI * (v / around) / rings;
                  double twist = 2 * Math.PI * (v % around) / around;
                  return DoubleStream.of(
                      (3 + Math.cos(twist)) * Math.cos(turn),
                      (3 + Math.cos(twist)) * Math.sin(turn),
                      Math.sin(twist));
                })
            .toArray();
    return new Cage(new Topology(3, faces, new double[rings * around], List.of()), points);
  }
}
