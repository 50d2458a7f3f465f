package org.entasis.workflow.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Spline;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.workflow.internal.shapes.Limits;
import org.entasis.workflow.internal.shapes.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A solid boundary as B-spline patches, one to a quad, through 9 × 9 points of its limit surface. A
 * regular face is a bicubic, and so comes out exactly. An edge depends only on the points along it,
 * so the patches meet without gaps. Triangles are written as flat faces.
 */
final class Patches {
  private static final int DEPTH = 3;
  private static final int LAST = Interpolation.SAMPLES - 1;
  private static final int MOST_PATCHES = 20_000;

  private final Hierarchy hierarchy;
  private final int level;
  private final double[] limit;
  private final double tolerance;

  private Patches(Shape shape, int level) {
    hierarchy = shape.controlMesh().hierarchy();
    this.level = level;
    limit = Limits.points(shape.controlMesh(), level + DEPTH);
    tolerance = shape.surface().bounds().tolerance(1e-10);
  }

  /** A solid for each shell. */
  static List<Brep> of(Shape shape) {
    Multiresolution mesh = shape.mesh();
    if (mesh == null || mesh.hierarchy().topology(1).faces()[0].length != 4) {
      Surface surface = mesh == null ? shape.surface() : Limits.surface(mesh, shape.level());
      return shells(shape.name(), surface, (facet, isTurned) -> flat(surface, facet, isTurned));
    }
    int level =
        Arrays.stream(mesh.hierarchy().topology(0).faces()).allMatch(face -> face.length == 4)
            ? 0
            : 1;
    // Details finer than the patches are followed by the points that these pass through.
    while (4 * mesh.hierarchy().topology(level).faces().length <= MOST_PATCHES
        && (level < mesh.depth()
            || level < 1 && Limits.isWearing(mesh.hierarchy().topology(level)))) {
      level++;
    }
    Patches patches = new Patches(shape, level);
    int[] halves =
        Arrays.stream(mesh.hierarchy().topology(level).faces())
            .flatMapToInt(
                quad -> IntStream.of(quad[0], quad[1], quad[2], quad[0], quad[2], quad[3]))
            .toArray();
    return shells(
        shape.name(),
        new Surface(3, patches.limit, halves),
        (facet, isTurned) -> facet % 2 == 0 ? patches.patch(facet / 2, isTurned) : null);
  }

  private static List<Brep> shells(
      String name, Surface surface, BiFunction<Integer, Boolean, Brep.@Nullable Face> faces) {
    List<int[]> shells = new Ridges(surface).shells();
    List<Brep> solids = new ArrayList<>();
    for (int[] shell : shells) {
      boolean isTurned = surface.subset(shell).volume() < 0;
      solids.add(
          new Brep(
              name
                  + (shells.size() > 1 ? " " + (solids.size() + 1) : "")
                  + (isTurned != surface.volume() < 0 ? " cavity" : ""),
              Arrays.stream(shell)
                  .mapToObj(facet -> faces.apply(facet, isTurned))
                  .filter(Objects::nonNull)
                  .toList()));
    }
    return solids;
  }

  private static Brep.Face flat(Surface surface, int facet, boolean isTurned) {
    IntUnaryOperator corner = c -> surface.vertex(facet, (isTurned ? 3 - c : c) % 3);
    return Brep.Face.flat(
        List.of(
            IntStream.range(0, 3)
                .mapToObj(
                    c ->
                        new Brep.Edge(
                            corner.applyAsInt(c),
                            corner.applyAsInt(c + 1),
                            Spline.line(
                                surface.point(corner.applyAsInt(c)),
                                surface.point(corner.applyAsInt(c + 1)))))
                .toList()));
  }

  /** Finds the vertices within a face, whose corners are at some places of the square. */
  private void gather(int atLevel, int face, int[][] places, int[][] square) {
    int[] corners = hierarchy.topology(atLevel).faces()[face];
    IntStream.range(0, 4).forEach(c -> square[places[c][1]][places[c][0]] = corners[c]);
    for (int child = 4 * face; child < 4 * face + 4 && atLevel < level + DEPTH; child++) {
      int[] own = hierarchy.topology(atLevel + 1).faces()[child];
      for (int pair = 0; pair < 16; pair++) {
        int at = pair / 4;
        int corner = pair % 4;
        if (own[at] == corners[corner]) {
          gather(
              atLevel + 1,
              child,
              IntStream.range(0, 4)
                  .mapToObj(
                      c ->
                          IntStream.range(0, 2)
                              .map(
                                  a ->
                                      (places[corner][a] + places[(corner + c - at + 4) % 4][a])
                                          / 2)
                              .toArray())
                  .toArray(int[][]::new),
              square);
        }
      }
    }
  }

  private Brep.Face patch(int face, boolean isTurned) {
    int[][] square = new int[LAST + 1][LAST + 1];
    int[][] places = {{0, 0}, {LAST, 0}, {LAST, LAST}, {0, LAST}};
    gather(
        level,
        face,
        isTurned ? new int[][] {places[0], places[3], places[2], places[1]} : places,
        square);
    List<Brep.Edge> rim =
        Stream.<IntUnaryOperator>of(
                i -> square[0][i],
                i -> square[i][LAST],
                i -> square[LAST][LAST - i],
                i -> square[LAST - i][0])
            .map(
                side -> {
                  double[][] samples = samples(side);
                  return new Brep.Edge(
                      side.applyAsInt(0),
                      side.applyAsInt(LAST),
                      Interpolation.plain(
                          Interpolation.through(samples, Interpolation.isCubic(samples, tolerance)),
                          tolerance));
                })
            .toList();
    List<double[][]> rows = Arrays.stream(square).map(row -> samples(i -> row[i])).toList();
    double[] normal =
        Vectors.unit(
            Vectors.cross(
                Vectors.minus(rows.get(LAST)[LAST], rows.get(0)[0]),
                Vectors.minus(rows.get(LAST)[0], rows.get(0)[LAST])));
    if (rows.stream()
        .flatMap(Arrays::stream)
        .allMatch(
            point ->
                Math.abs(Vectors.dot(normal, Vectors.minus(point, rows.get(0)[0]))) <= tolerance)) {
      return Brep.Face.flat(List.of(rim));
    }
    boolean isCubic =
        IntStream.rangeClosed(0, LAST)
            .allMatch(
                k ->
                    Interpolation.isCubic(rows.get(k), tolerance)
                        && Interpolation.isCubic(samples(i -> square[i][k]), tolerance));
    List<Spline> along = rows.stream().map(row -> Interpolation.through(row, isCubic)).toList();
    List<Spline> across =
        IntStream.range(0, along.get(0).points().size())
            .mapToObj(
                i ->
                    Interpolation.through(
                        along.stream().map(row -> row.points().get(i)).toArray(double[][]::new),
                        isCubic))
            .toList();
    double[] knots = along.get(0).knots();
    return new Brep.Face(
        List.of(rim),
        IntStream.range(0, across.size())
            .mapToObj(
                j ->
                    new Spline(
                        3, knots, across.stream().map(column -> column.points().get(j)).toList()))
            .toList(),
        knots);
  }

  private double[][] samples(IntUnaryOperator vertices) {
    return IntStream.rangeClosed(0, LAST)
        .map(vertices)
        .mapToObj(v -> Vectors.at(limit, v, 3))
        .toArray(double[][]::new);
  }
}
