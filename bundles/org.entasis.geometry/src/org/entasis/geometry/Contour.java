package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The zero contour of a distance field, by marching triangles or tetrahedra. Nodes on the surface
 * count as inside, so a box that fits the grid keeps its corners. The grid's rim must be outside.
 *
 * @hidden
 */
public final class Contour {
  /** Kuhn's split of a cell. Bit a of each number says on which side of axis a the corner is. */
  private static final int[][] TRIANGLES = {{0, 1, 3}, {0, 3, 2}};

  private static final int[][] TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
  };

  private final DistanceField field;
  private final Grid grid;
  private final SurfaceBuilder builder;
  private final Map<Crossing, Integer> vertices = new HashMap<>();
  private final List<Crossing> crossings = new ArrayList<>();
  private final Surface surface;

  /** The two nodes between which a vertex lies. They are the same node if the vertex is on it. */
  public record Crossing(int inner, int outer) {}

  public Contour(DistanceField field) {
    this.field = field;
    grid = field.grid();
    builder = new SurfaceBuilder(grid.dimension());
    int[] nodes = new int[1 << grid.dimension()];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] at = grid.cellPosition(cell);
      int inner = 0;
      for (int c = 0; c < nodes.length; c++) {
        nodes[c] = grid.nodeIndex(at[0] + (c & 1), at[1] + (c >> 1 & 1), at[2] + (c >> 2));
        inner += field.at(nodes[c]) <= 0 ? 1 : 0;
      }
      if (inner > 0 && inner < nodes.length) {
        for (int[] simplex : grid.dimension() == 2 ? TRIANGLES : TETRAHEDRA) {
          march(Arrays.stream(simplex).map(c -> nodes[c]).toArray());
        }
      }
    }
    surface = builder.build();
  }

  public Surface surface() {
    return surface;
  }

  public Crossing crossing(int vertex) {
    return crossings.get(vertex);
  }

  /** The nodes are in positive order. Sorting the inner ones first keeps track of that order. */
  private void march(int[] nodes) {
    int inner = 0;
    boolean flipped = false;
    for (int i = 0; i < nodes.length; i++) {
      if (field.at(nodes[i]) <= 0) {
        int node = nodes[i];
        nodes[i] = nodes[inner];
        nodes[inner] = node;
        flipped ^= i != inner++;
      }
    }
    switch (10 * nodes.length + inner) {
      case 31 -> facet(nodes, flipped, 0, 1, 0, 2);
      case 32 -> facet(nodes, flipped, 1, 2, 0, 2);
      case 41 -> facet(nodes, flipped, 0, 1, 0, 2, 0, 3);
      case 42 -> {
        facet(nodes, flipped, 0, 2, 0, 3, 1, 3);
        facet(nodes, flipped, 0, 2, 1, 3, 1, 2);
      }
      case 43 -> facet(nodes, flipped, 0, 3, 1, 3, 2, 3);
      default -> {
        /* The contour misses this simplex. */
      }
    }
  }

  private void facet(int[] nodes, boolean flipped, int... edges) {
    int[] corners = new int[edges.length / 2];
    Arrays.setAll(
        corners,
        c -> {
          int edge = flipped ? corners.length - 1 - c : c;
          return vertex(nodes[edges[2 * edge]], nodes[edges[2 * edge + 1]]);
        });
    if (Arrays.stream(corners).distinct().count() == corners.length) {
      builder.addFacet(corners);
    }
  }

  private int vertex(int inner, int outer) {
    double depth = -field.at(inner);
    return vertices.computeIfAbsent(
        new Crossing(inner, depth == 0 ? inner : outer),
        crossing -> {
          crossings.add(crossing);
          double[] from = grid.node(inner);
          return builder.addPoint(
              Vectors.lerp(from, grid.node(outer), depth / (depth + field.at(outer))));
        });
  }
}
