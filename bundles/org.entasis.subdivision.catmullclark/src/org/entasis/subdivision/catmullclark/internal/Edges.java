package org.entasis.subdivision.catmullclark.internal;

import java.util.Arrays;
import org.entasis.subdivision.Topology;

/** The edges of a mesh, and what meets at each vertex. A corner is one vertex of one face. */
final class Edges {
  final Topology topology;

  /** By face and corner: the edge to the next corner. */
  final int[][] ofFaces;

  /** By vertex: its edges. */
  final int[][] atVertices;

  /** By vertex: the faces around it. */
  final int[][] facesAt;

  private final int[] ends;
  private final int[] sides;
  private final double[] creases;
  private int count;

  Edges(Topology topology) {
    this.topology = topology;
    int[][] faces = topology.faces();
    int corners = Arrays.stream(faces).mapToInt(face -> face.length).sum();
    ends = new int[2 * corners];
    sides = new int[2 * corners];
    ofFaces = new int[faces.length][];
    atVertices = new int[topology.vertexCount()][0];
    facesAt = new int[topology.vertexCount()][0];
    for (int f = 0; f < faces.length; f++) {
      ofFaces[f] = new int[faces[f].length];
      for (int i = 0; i < faces[f].length; i++) {
        ofFaces[f][i] = use(faces[f][i], faces[f][(i + 1) % faces[f].length], f);
        append(facesAt, faces[f][i], f);
      }
    }
    creases = new double[count];
    for (Topology.Crease crease : topology.creases()) {
      int edge = between(crease.from(), crease.to());
      if (edge >= 0) {
        creases[edge] = crease.sharpness();
      }
    }
  }

  private int use(int from, int to, int face) {
    int edge = between(from, to);
    if (edge >= 0) {
      sides[2 * edge + 1] = sides[2 * edge + 1] == -1 ? face : -2;
      return edge;
    }
    ends[2 * count] = from;
    ends[2 * count + 1] = to;
    sides[2 * count] = face;
    sides[2 * count + 1] = -1;
    append(atVertices, from, count);
    append(atVertices, to, count);
    return count++;
  }

  private static void append(int[][] lists, int index, int item) {
    lists[index] = Arrays.copyOf(lists[index], lists[index].length + 1);
    lists[index][lists[index].length - 1] = item;
  }

  int count() {
    return count;
  }

  /** The edge that joins two vertices, or -1. */
  int between(int from, int to) {
    for (int edge : atVertices[from]) {
      if (otherEnd(edge, from) == to) {
        return edge;
      }
    }
    return -1;
  }

  int end(int edge, int which) {
    return ends[2 * edge + which];
  }

  int otherEnd(int edge, int vertex) {
    return ends[2 * edge] + ends[2 * edge + 1] - vertex;
  }

  /** An edge's first or second face. The second is negative unless there are exactly two. */
  int side(int edge, int which) {
    return sides[2 * edge + which];
  }

  /** What the edge is tagged with. */
  double crease(int edge) {
    return creases[edge];
  }

  /** Borders are always sharp. */
  double sharpness(int edge) {
    return side(edge, 1) < 0 ? Topology.SHARP : creases[edge];
  }

  static int positionIn(int[] face, int vertex) {
    int i = 0;
    while (face[i] != vertex) {
      i++;
    }
    return i;
  }
}
