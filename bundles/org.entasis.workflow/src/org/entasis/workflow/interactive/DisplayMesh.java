package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Triangles to draw, each with three corners of its own in space.
 *
 * @param values by {@link ResultField.Quantity} and corner. Like the displacements, they are empty
 *     if nothing was solved.
 */
public record DisplayMesh(
    double[] points, double[] normals, double[] displacements, double[][] values) {
  private static final double SMOOTH = Math.cos(Math.toRadians(40));

  private static DisplayMesh bare(double[] points, double[] normals) {
    return new DisplayMesh(
        points, normals, new double[0], new double[ResultField.Quantity.values().length][0]);
  }

  /**
   * A solid's surface, cut along a grid if there is one. An outline gives a fan that covers its
   * inside an odd number of times.
   */
  public static DisplayMesh of(Surface surface, @Nullable Grid grid) {
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder normals = DoubleStream.builder();
    int d = surface.dimension();
    double[][] smooth = d == 2 ? new double[0][] : cornerNormals(surface);
    GridCutter cutter = grid == null ? null : new GridCutter(grid);
    for (int f = 0; f < surface.facetCount(); f++) {
      int facet = f;
      Consumer<double[]> corner =
          point -> {
            double[] normal = d == 2 ? Vectors.axis(3, 2) : new double[3];
            double[] weights = d == 2 ? new double[0] : surface.weightsAt(facet, point);
            for (int c = 0; c < weights.length; c++) {
              Vectors.addAt(normal, 0, weights[c], smooth[3 * facet + c]);
            }
            for (int a = 0; a < 3; a++) {
              points.add(a < d ? point[a] : 0);
              normals.add(normal[a]);
            }
          };
      GridCutter.FragmentSink sink =
          (cell, fragment) -> {
            for (int i = d - 1; i < fragment.size(); i++) {
              Stream.of(
                      d == 2 ? surface.point(0) : fragment.corner(0),
                      fragment.corner(i - 1),
                      fragment.corner(i))
                  .forEach(corner);
            }
          };
      if (cutter == null) {
        sink.accept(new int[3], Fragment.of(surface, f));
      } else {
        cutter.cut(surface, f, sink);
      }
    }
    return bare(points.build().toArray(), normals.build().toArray());
  }

  /** At each corner, the mean normal of the facets around it that are not across a sharp edge. */
  private static double[][] cornerNormals(Surface surface) {
    double[][] flat =
        IntStream.range(0, surface.facetCount()).mapToObj(surface::normal).toArray(double[][]::new);
    Map<Integer, List<Integer>> around =
        IntStream.range(0, surface.facets().length)
            .boxed()
            .collect(Collectors.groupingBy(i -> surface.facets()[i]));
    return IntStream.range(0, surface.facets().length)
        .mapToObj(
            i -> {
              double[] sum = new double[3];
              for (int other : requireNonNull(around.get(surface.facets()[i]))) {
                Vectors.addAt(
                    sum,
                    0,
                    Vectors.dot(flat[i / 3], flat[other / 3]) > SMOOTH
                        ? surface.measure(other / 3)
                        : 0,
                    flat[other / 3]);
              }
              return Vectors.unit(sum);
            })
        .toArray(double[][]::new);
  }

  /**
   * A rectangle of so many squares a side, across a box at a place along an axis. In 2D it is the
   * box.
   */
  public static DisplayMesh across(Box box, int axis, double place, int squares) {
    int[] turns = {0, 1, 3, 0, 3, 2};
    double[] points = new double[18 * squares * squares];
    for (int corner = 0; corner < points.length / 3; corner++) {
      int square = corner / 6;
      points[3 * corner + axis] = place;
      for (int side = 0; side < 2; side++) {
        int a = (axis + 1 + side) % 3;
        points[3 * corner + a] =
            box.min()[a]
                + box.extent(a)
                    * ((side == 0 ? square % squares : square / squares)
                        + (turns[corner % 6] >> side & 1))
                    / squares;
      }
    }
    return bare(
        points,
        IntStream.range(0, points.length).mapToDouble(i -> i % 3 == axis ? 1 : 0).toArray());
  }
}
