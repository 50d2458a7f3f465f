package org.entasis.cage.export.patches;

import org.entasis.geometry.Vectors;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * A bicubic Bézier patch for each quad of a Catmull-Clark mesh, after Loop and Schaefer (2008),
 * with the creases of Kovacs, Mitchell, Drone and Zorin (2009).
 *
 * <p>The inner point beside a vertex v of valence n is (n v + 2 e₁ + 2 e₂ + f) / (n + 5), with e₁,
 * e₂ and f the quad's other corners. A point of an edge is the mean of the inner points on its two
 * sides, and a corner is the limit of its vertex. So the patches meet without gaps, and are the
 * limit surface itself wherever a quad's vertices are regular.
 */
final class BezierNet {
  private final HalfEdges mesh;
  private final double[] points;
  private final double[] limit;

  BezierNet(Multiresolution cage, int level) {
    mesh = new HalfEdges(cage.hierarchy().topology(level));
    points = cage.points(level);
    limit = cage.hierarchy().limit(level, points);
  }

  /** The points of the cubics along a straight run of edges: three for each, and one more. */
  double[][] curve(int start, int length) {
    double[][] curve = new double[3 * length + 1][];
    for (int i = 0, h = start; i < length; i++, h = mesh.ahead(h)) {
      curve[3 * i] = corner(h);
      curve[3 * i + 1] = edge(h);
      curve[3 * i + 2] = edge(mesh.twin(h));
      curve[3 * i + 3] = corner(mesh.twin(h));
    }
    return curve;
  }

  /** The rows of points of a block's patches. */
  double[][][] surface(QuadBlocks.Block block) {
    double[][][] rows = new double[3 * block.height() + 1][3 * block.width() + 1][];
    for (int j = 0, first = block.start(); j < block.height(); j++, first = mesh.above(first)) {
      for (int i = 0, h = first; i < block.width(); i++, h = mesh.ahead(h)) {
        int x = 3 * i;
        int y = 3 * j;
        // Round the quad, with (dx, dy) along each side, and the inside on the left of that.
        for (int c = 0, side = h; c < 4; c++, side = HalfEdges.next(side)) {
          int dx = c == 0 ? 1 : c == 2 ? -1 : 0;
          int dy = c == 1 ? 1 : c == 3 ? -1 : 0;
          rows[y][x] = corner(side);
          rows[y + dy][x + dx] = edge(side);
          rows[y + 2 * dy][x + 2 * dx] = edge(mesh.twin(side));
          rows[y + dy + dx][x + dx - dy] = inner(side);
          x += 3 * dx;
          y += 3 * dy;
        }
      }
    }
    return rows;
  }

  private double[] point(int h) {
    return Vectors.at(points, mesh.from(h), 3);
  }

  private double[] corner(int h) {
    return Vectors.at(limit, mesh.from(h), 3);
  }

  private double[] edge(int h) {
    int vertex = mesh.from(h);
    return mesh.isCrease(h) && (mesh.isCorner(vertex) || mesh.isOnCrease(vertex))
        ? Vectors.times(1.0 / 3, Vectors.plus(point(HalfEdges.next(h)), 2, point(h)))
        : Vectors.midpoint(inner(h), inner(mesh.turned(h)));
  }

  private double[] inner(int h) {
    int n = valence(h);
    double[] sides = Vectors.plus(point(HalfEdges.next(h)), 1, point(HalfEdges.previous(h)));
    return Vectors.times(
        1.0 / (n + 5),
        Vectors.plus(Vectors.plus(point(HalfEdges.opposite(h)), 2, sides), n, point(h)));
  }

  /** A crease acts as a mirror, so there the quads on this side of it count twice. */
  private int valence(int h) {
    int vertex = mesh.from(h);
    if (!mesh.isOnCrease(vertex)) {
      return mesh.isCorner(vertex) ? 4 : mesh.valence(vertex);
    }
    int quads = 1;
    for (int side = h; !mesh.isCrease(side); side = mesh.turned(side)) {
      quads++;
    }
    for (int side = HalfEdges.previous(h);
        !mesh.isCrease(side);
        side = HalfEdges.previous(mesh.twin(side))) {
      quads++;
    }
    return 2 * quads;
  }
}
