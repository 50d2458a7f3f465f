package org.entasis.workflow.interactive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An indexed triangle mesh with vertex normals, for OpenGL. Points and normals have three
 * coordinates each.
 */
public record DisplayMesh(double[] points, double[] normals, int[] triangles) {

  /** Normals are quantised to this many steps when vertices are merged. */
  private static final int NORMAL_STEPS = 50;

  private record Vertex(float x, float y, float z, int normal) {}

  private static final class Builder {
    private final double[] origin;
    private final Map<Vertex, Integer> numbers = new HashMap<>();
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final DoubleStream.Builder normals = DoubleStream.builder();
    private final IntStream.Builder triangles = IntStream.builder();

    Builder(double[] origin) {
      this.origin = origin;
    }

    DisplayMesh build() {
      return new DisplayMesh(
          points.build().toArray(), normals.build().toArray(), triangles.build().toArray());
    }

    void add(double[] point, double[] normal) {
      int code = 0;
      for (double part : normal) {
        code = 256 * code + (int) Math.round(NORMAL_STEPS * part);
      }
      Integer known =
          numbers.putIfAbsent(
              new Vertex(
                  (float) (point[0] - origin[0]),
                  (float) (point[1] - origin[1]),
                  (float) (point[2] - origin[2]),
                  code),
              numbers.size());
      triangles.add(known != null ? known : numbers.size() - 1);
      for (int a = 0; a < 3 && known == null; a++) {
        points.add(point[a]);
        normals.add(normal[a]);
      }
    }
  }

  public int vertexCount() {
    return points.length / 3;
  }

  /**
   * In 3D, one triangle for each facet, in their order. In 2D, a triangle fan that fills the
   * outline by the even-odd rule.
   *
   * @param cells if not null, large facets are split along them, so that a field can be sampled
   * @param faceOf normals are averaged only among facets for which this gives the same object
   */
  public static DisplayMesh of(
      Surface surface, @Nullable RefinedGrid cells, IntFunction<Object> faceOf) {
    Builder mesh =
        new Builder(surface.pointCount() == 0 ? new double[3] : Arrays.copyOf(surface.point(0), 3));
    double[][] smooth = surface.dimension() == 2 ? new double[0][] : cornerNormals(surface, faceOf);

    for (int f = 0; f < surface.facetCount(); f++) {
      int facet = f;
      if (surface.dimension() == 2) {
        Stream.of(surface.point(0), surface.corner(f, 0), surface.corner(f, 1))
            .forEach(point -> mesh.add(Arrays.copyOf(point, 3), Vectors.axis(3, 2)));
        continue;
      }
      List<Fragment> fragments = cells == null ? List.of() : fragments(surface, f, cells);
      if (fragments.isEmpty()) {
        IntStream.range(0, 3)
            .forEach(c -> mesh.add(surface.corner(facet, c), smooth[3 * facet + c]));
      } else {
        for (Fragment fragment : fragments) {
          for (int i = 2; i < fragment.size(); i++) {
            for (double[] point :
                List.of(fragment.corner(0), fragment.corner(i - 1), fragment.corner(i))) {
              double[] weights = surface.weightsAt(facet, point);
              double[] normal = new double[3];
              IntStream.range(0, 3)
                  .forEach(c -> Vectors.addAt(normal, 0, weights[c], smooth[3 * facet + c]));
              mesh.add(point, normal);
            }
          }
        }
      }
    }
    return mesh.build();
  }

  /** Empty if the facet is small enough as it is. */
  private static List<Fragment> fragments(Surface surface, int facet, RefinedGrid cells) {
    double longest =
        IntStream.range(0, 3)
            .mapToDouble(
                c -> Vectors.distance(surface.corner(facet, c), surface.corner(facet, (c + 1) % 3)))
            .max()
            .orElseThrow();
    boolean[] isLarge = {longest >= 2 * cells.grid(0).typicalWidth()};
    List<Fragment> fragments = new ArrayList<>();
    if (isLarge[0] || cells.depth() > 0) {
      cells.cut(
          surface,
          facet,
          (level, cell, fragment) -> {
            fragments.add(fragment);
            isLarge[0] |= level > 0 && longest > cells.grid(level).width(cell);
          });
    }
    return isLarge[0] ? fragments : List.of();
  }

  public static DisplayMesh of(Surface surface) {
    return of(surface, null, facet -> 0);
  }

  /** Angle-weighted normals at each facet's corners, not averaged across sharp edges. */
  private static double[][] cornerNormals(Surface surface, IntFunction<Object> faceOf) {
    int[] corners = surface.facets();
    double[] angles = new double[corners.length];

    for (int i = 0; i < corners.length; i++) {

      double[] apex = surface.point(corners[i]);
      angles[i] =
          Vectors.distance(
              Vectors.direction(apex, surface.corner(i / 3, (i + 1) % 3)),
              Vectors.direction(apex, surface.corner(i / 3, (i + 2) % 3)));
    }
    double[][] normals = new double[corners.length][];
    for (int i = 0; i < corners.length; i++) {
      double[] sum = new double[3];
      for (int other : surface.facetsAt(corners[i])) {
        if (!surface.isSharp(i / 3, other) && faceOf.apply(i / 3) == faceOf.apply(other)) {
          int corner =
              corners[3 * other] == corners[i] ? 0 : corners[3 * other + 1] == corners[i] ? 1 : 2;
          Vectors.addAt(sum, 0, angles[3 * other + corner], surface.normal(other));
        }
      }
      normals[i] = Vectors.unit(sum);
    }
    return normals;
  }

  /**
   * As {@link #sectionPlane(Box, int, double, int)}, with each rectangle halved until it is no
   * larger than the refined cells in it.
   */
  static DisplayMesh sectionPlane(Box box, int axis, double place, int squares, RefinedGrid cells) {
    DisplayMesh regular = sectionPlane(box, axis, place, squares);
    if (cells.depth() == 0) {
      return regular;
    }
    Builder mesh = new Builder(Arrays.copyOf(box.min(), 3));
    for (int i = 0; i < regular.triangles.length; i += 6) {
      addRectangle(
          mesh,
          Vectors.at(regular.points, regular.triangles[i], 3),
          Vectors.at(regular.points, regular.triangles[i + 2], 3),
          axis,
          cells);
    }
    return mesh.build();
  }

  private static void addRectangle(
      Builder mesh, double[] low, double[] high, int axis, RefinedGrid cells) {
    double[] sides = Vectors.minus(high, low);
    int longest = Scalars.argMax(IntStream.range(0, 3), a -> sides[a]);
    if (hasCellsBelow(sides[longest], low, high, cells)) {
      double[] from = low.clone();
      double[] to = high.clone();
      from[longest] += sides[longest] / 2;
      to[longest] = from[longest];
      addRectangle(mesh, low, to, axis, cells);
      addRectangle(mesh, from, high, axis, cells);
    } else {
      double[][] corners = {low, low.clone(), high, low.clone()};
      corners[1][(axis + 1) % 3] = high[(axis + 1) % 3];
      corners[3][(axis + 2) % 3] = high[(axis + 2) % 3];
      IntStream.of(0, 1, 2, 0, 2, 3).forEach(c -> mesh.add(corners[c], Vectors.axis(3, axis)));
    }
  }

  /** Whether refinement has made cells under a size between two corners. */
  private static boolean hasCellsBelow(
      double size, double[] low, double[] high, RefinedGrid cells) {
    int level = 0;
    while (level < cells.depth() && cells.grid(level + 1).typicalWidth() >= size) {
      level++;
    }
    Grid grid = cells.grid(level);
    boolean[] isFound = {false};
    cells
        .bisected(level)
        .forEachWithin(grid.cellAt(low), grid.cellAt(high), cell -> isFound[0] = true);
    return isFound[0];
  }

  /** A regular grid of triangles on a box's cross-section, at a position along an axis. */
  public static DisplayMesh sectionPlane(Box box, int axis, double place, int squares) {
    int side = squares + 1;
    double[] points = new double[3 * side * side];
    for (int node = 0; node < side * side; node++) {
      points[3 * node + axis] = place;
      for (int way = 0; way < 2; way++) {
        int a = (axis + 1 + way) % 3;
        points[3 * node + a] =
            box.min()[a] + box.extent(a) * (way == 0 ? node % side : node / side) / squares;
      }
    }
    int[] cornerOffsets = {0, 1, side + 1, 0, side + 1, side};
    return new DisplayMesh(
        points,
        IntStream.range(0, points.length).mapToDouble(i -> i % 3 == axis ? 1 : 0).toArray(),
        IntStream.range(0, 6 * squares * squares)
            .map(i -> i / 6 / squares * side + i / 6 % squares + cornerOffsets[i % 6])
            .toArray());
  }
}
