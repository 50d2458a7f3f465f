package org.entasis.cage.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.LimitSurface;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.export.patches.BezierFit;
import org.entasis.formats.Spline;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * Converts a 2D body's loops into cubic splines. Each span of a subdivision curve is one cubic,
 * trimmed where boundaries cross.
 */
final class OutlineSplines {
  private final Design design;
  private final Surface body;
  private final double tolerance;
  private final Map<Integer, double[]> samples = new HashMap<>();

  /**
   * Part of one boundary's piece, from a fraction of it to another. A file's piece is one of its
   * lines.
   */
  private record Stretch(
      int shape, int piece, double from, double to, double[] start, double[] end) {}

  /**
   * The design's facets follow the limit curves closely, from at least their {@link #pieceLevel}.
   */
  OutlineSplines(Design design) {
    this.design = design;
    body = design.surface();
    tolerance = body.bounds().tolerance(1e-9);
  }

  /** The level at which each edge is one cubic. */
  static int pieceLevel(Multiresolution mesh) {
    return IntStream.iterate(mesh.depth(), level -> level + 1)
        .filter(level -> !mesh.hierarchy().topology(level).hasSemiSharpCreases())
        .findFirst()
        .orElseThrow();
  }

  List<List<Spline>> loops() {
    FacetAdjacency adjacency = body.adjacency();
    List<List<Spline>> loops = new ArrayList<>();
    for (int[] shell : body.shells()) {
      List<Stretch> stretches = new ArrayList<>();
      for (int facet :
          IntStream.iterate(shell[0], f -> adjacency.neighbour(f, 0))
              .limit(shell.length)
              .toArray()) {
        Stretch next = stretch(facet);
        Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
        if (last != null && last.shape == next.shape && last.piece == next.piece) {
          stretches.set(
              stretches.size() - 1,
              new Stretch(last.shape, last.piece, last.from, next.to, last.start, next.end));
        } else {
          stretches.add(next);
        }
      }
      loops.add(joined(stretches.stream().map(this::curve).toList()));
    }
    return loops;
  }

  private Stretch stretch(int facet) {
    int index = design.body().operands()[facet];
    int source = design.body().sourceFacets()[facet];

    double[] start = body.corner(facet, 0);
    double[] end = body.corner(facet, 1);
    if (!(design.shapes().get(index) instanceof SubdivisionShape shape)) {
      return new Stretch(index, source, 0, 1, start, end);
    }
    int perPiece = 1 << shape.level() - pieceLevel(shape.mesh());
    int ahead = shape.topology().faces()[0][source] == shape.surface().vertex(source, 0) ? 1 : 0;
    ToDoubleFunction<double[]> fraction =
        point -> (source % perPiece + shape.surface().weightsAt(source, point)[ahead]) / perPiece;
    return new Stretch(
        index,
        source / perPiece,
        fraction.applyAsDouble(start),
        fraction.applyAsDouble(end),
        start,
        end);
  }

  private Spline curve(Stretch stretch) {
    if (!(design.shapes().get(stretch.shape) instanceof SubdivisionShape shape)) {
      return Spline.line(stretch.start, stretch.end);
    }
    Multiresolution mesh = shape.mesh();
    int level = pieceLevel(mesh) + 3;
    double[] limit =
        samples.computeIfAbsent(stretch.shape, key -> LimitSurface.points(mesh, level));
    int[] order = mesh.hierarchy().topology(level).faces()[0];
    Spline whole =
        BezierFit.through(
            IntStream.rangeClosed(0, 8)
                .mapToObj(i -> Vectors.at(limit, order[(8 * stretch.piece + i) % order.length], 2))
                .toArray(double[][]::new));
    double[][] part =
        IntStream.rangeClosed(0, 8)
            .mapToObj(i -> whole.at(3, 8 * stretch.from + i * (stretch.to - stretch.from)))
            .toArray(double[][]::new);
    List<double[]> points = BezierFit.through(part).points();
    return BezierFit.plain(
        Spline.ofPieces(List.of(stretch.start, points.get(1), points.get(2), stretch.end)),
        tolerance);
  }

  /** Joins pieces that meet smoothly. A loop keeps three curves or more, as a B-rep needs. */
  private static List<Spline> joined(List<Spline> pieces) {
    List<Spline> curves = new ArrayList<>();
    int longest = Math.max(1, pieces.size() / 3);
    for (Spline piece : pieces) {
      List<double[]> before = curves.isEmpty() ? List.of() : curves.get(curves.size() - 1).points();
      List<double[]> after = piece.points();
      if (before.size() > 2
          && after.size() > 2
          && before.size() / 3 < longest
          && Vectors.cosine(
                  Vectors.minus(after.get(0), before.get(before.size() - 2)),
                  Vectors.minus(after.get(1), after.get(0)))
              > 1 - 1e-9) {
        curves.set(
            curves.size() - 1,
            Spline.ofPieces(Stream.concat(before.stream(), after.stream().skip(1)).toList()));
      } else {
        curves.add(piece);
      }
    }
    return curves;
  }
}
