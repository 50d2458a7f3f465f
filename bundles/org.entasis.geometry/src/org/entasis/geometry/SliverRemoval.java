package org.entasis.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Removes degenerate edges and triangles from a closed mesh, by edge collapses and flips. */
final class SliverRemoval {
  private static final int MAX_SWEEPS = 40;

  private final EditableTriangleMesh mesh;
  private final IntUnaryOperator rank;
  private final double tolerance;
  private final boolean flipsOnlyWiden;
  private final BitSet unsettled = new BitSet();

  private SliverRemoval(
      EditableTriangleMesh mesh, IntUnaryOperator rank, double tolerance, boolean flipsOnlyWiden) {
    this.flipsOnlyWiden = flipsOnlyWiden;
    this.mesh = mesh;
    this.rank = rank;
    this.tolerance = tolerance;
  }

  /** When an edge collapses, the end of higher rank stays. The search starts at ranks 1 and 2. */
  static void clear(EditableTriangleMesh mesh, IntUnaryOperator rank, double tolerance) {
    new SliverRemoval(mesh, rank, tolerance, false).sweep();
  }

  /**
   * For a tolerance far above rounding error. A needle and a flat triangle could then flip into
   * each other for ever, or fold, so an edge is flipped only if that widens them.
   */
  static void settle(EditableTriangleMesh mesh, double tolerance) {
    new SliverRemoval(mesh, vertex -> 1, tolerance, true).sweep();
  }

  private void sweep() {
    IntStream.range(0, mesh.pointCount())
        .filter(v -> rank.applyAsInt(v) % 3 != 0)
        .forEach(unsettled::set);
    for (int sweep = 0; sweep < MAX_SWEEPS && !unsettled.isEmpty(); sweep++) {
      int[] vertices = unsettled.stream().toArray();
      unsettled.clear();
      Arrays.stream(vertices).forEach(this::collapseAt);
      Arrays.stream(vertices).forEach(this::flipAt);
    }
  }

  /**
   * Whether an edge is there, with one triangle on each side. Solids that touch along it have more.
   */
  private boolean isPlain(int from, int to) {
    return Arrays.stream(mesh.neighbours(from)).filter(other -> other == to).count() == 1;
  }

  private void disturb(int vertex) {
    unsettled.set(vertex);
    Arrays.stream(mesh.neighbours(vertex)).forEach(unsettled::set);
  }

  private void collapseAt(int vertex) {
    for (int other : mesh.neighbours(vertex)) {
      if (mesh.length(vertex, other) > tolerance || !isPlain(vertex, other)) {
        continue;
      }
      if (mesh.canCollapse(vertex, other)) {
        int kept = rank.applyAsInt(vertex) >= rank.applyAsInt(other) ? vertex : other;
        mesh.collapse(vertex + other - kept, kept);
        disturb(kept);
      } else if (mesh.valence(vertex) == 3 && mesh.valence(other) == 3) {
        // This is a whole tetrahedron, and it is flat.
        mesh.removeAround(vertex);
        mesh.removeAround(other);
      }
    }
  }

  /** How far the apex of the triangle on the left of an edge stands off it. */
  private double height(int from, int to) {
    return Vectors.norm(mesh.areaNormal(from, to, mesh.apex(from, to))) / mesh.length(from, to);
  }

  private boolean isBase(int from, int to) {
    int apex = mesh.apex(from, to);
    return mesh.length(from, to) > tolerance
        && height(from, to) <= tolerance
        && mesh.length(from, to) >= Math.max(mesh.length(from, apex), mesh.length(to, apex));
  }

  /** Whether flipping a flat triangle's base leaves two wider ones that face as the one beyond. */
  private boolean widens(int from, int to) {
    int apex = mesh.apex(from, to);
    int beyond = mesh.apex(to, from);
    double[] normal = Vectors.unit(mesh.areaNormal(to, from, beyond));
    return Math.min(width(from, beyond, apex, normal), width(to, apex, beyond, normal))
        > height(from, to);
  }

  /** A triangle's least height, as seen along a normal. It is negative if it faces away. */
  private double width(int a, int b, int c, double[] normal) {
    return Vectors.dot(mesh.areaNormal(a, b, c), normal)
        / Math.max(mesh.length(a, b), Math.max(mesh.length(b, c), mesh.length(c, a)));
  }

  /** A flat triangle's middle vertex lies on its longest edge, and splits the triangle beyond. */
  private void flipAt(int vertex) {
    for (int other : mesh.neighbours(vertex)) {
      int[] corners =
          mesh.leftOf(vertex, other) < 0
              ? new int[0]
              : new int[] {vertex, other, mesh.apex(vertex, other)};
      for (int c = 0; c < corners.length; c++) {
        int from = corners[c];
        int to = corners[(c + 1) % 3];
        int apex = corners[(c + 2) % 3];
        if (isBase(from, to)
            && isPlain(from, to)
            && (flipsOnlyWiden
                ? widens(from, to)
                : height(to, from) > tolerance || isBase(to, from))) {
          if (mesh.canFlip(from, to)) {
            mesh.flip(from, to);
            disturb(apex);
          } else if (mesh.valence(apex) == 3
              && isPlain(apex, from)
              && mesh.canCollapse(apex, from)) {
            mesh.collapse(apex, from);
            disturb(from);
          }
          break;
        }
      }
    }
  }
}
