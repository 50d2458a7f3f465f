package org.entasis.subdivision.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.subdivision.Topology;

/**
 * The vertex, edge and face incidence of a polygonal control mesh. Edges are numbered in the order
 * in which the faces first use them. Callers must not modify the returned arrays.
 */
public final class CageAdjacency {
  private static final int BOUNDARY = -1;
  private static final int NON_MANIFOLD = -2;

  private final Topology topology;
  private final int[][] faceEdges;
  private final int[][] vertexEdges;
  private final int[][] vertexFaces;

  /** Two entries per edge. */
  private final int[] edgeVertices;

  private final int[] edgeFaces;
  private final double[] edgeSharpness;
  private int edgeCount;

  /**
   * Consecutive faces around a vertex, anticlockwise. Face i lies between neighbours i and i + 1,
   * so an open fan has one more neighbour than faces.
   */
  public record Fan(List<Integer> faces, List<Integer> neighbours) {}

  public CageAdjacency(Topology topology) {
    this.topology = topology;
    int[][] faces = topology.faces();
    int halfEdges = Arrays.stream(faces).mapToInt(face -> face.length).sum();
    edgeVertices = new int[2 * halfEdges];
    edgeFaces = new int[2 * halfEdges];
    faceEdges = new int[faces.length][];
    vertexEdges = new int[topology.vertexCount()][0];
    vertexFaces = new int[topology.vertexCount()][0];
    for (int f = 0; f < faces.length; f++) {
      faceEdges[f] = new int[faces[f].length];
      for (int i = 0; i < faces[f].length; i++) {
        faceEdges[f][i] = addHalfEdge(faces[f][i], faces[f][(i + 1) % faces[f].length], f);
        append(vertexFaces, faces[f][i], f);
      }
    }
    edgeSharpness = new double[edgeCount];
    for (Topology.Crease crease : topology.creases()) {
      int edge = edgeBetween(crease.from(), crease.to());
      if (edge >= 0) {
        edgeSharpness[edge] = crease.sharpness();
      }
    }
  }

  private int addHalfEdge(int from, int to, int face) {
    int edge = edgeBetween(from, to);
    if (edge >= 0) {
      edgeFaces[2 * edge + 1] = edgeFaces[2 * edge + 1] == BOUNDARY ? face : NON_MANIFOLD;
      return edge;
    }
    edgeVertices[2 * edgeCount] = from;
    edgeVertices[2 * edgeCount + 1] = to;
    edgeFaces[2 * edgeCount] = face;
    edgeFaces[2 * edgeCount + 1] = BOUNDARY;
    append(vertexEdges, from, edgeCount);
    append(vertexEdges, to, edgeCount);
    return edgeCount++;
  }

  private static void append(int[][] lists, int index, int item) {
    lists[index] = Arrays.copyOf(lists[index], lists[index].length + 1);
    lists[index][lists[index].length - 1] = item;
  }

  public Topology topology() {
    return topology;
  }

  public int edgeCount() {
    return edgeCount;
  }

  /** Entry i is the edge from the face's vertex i to its next vertex. */
  public int[] edgesOf(int face) {
    return faceEdges[face];
  }

  public int[] edgesAt(int vertex) {
    return vertexEdges[vertex];
  }

  public int[] facesAt(int vertex) {
    return vertexFaces[vertex];
  }

  /** For each vertex, the vertices that share an edge with it. */
  public int[][] neighbours() {
    int[][] neighbours = new int[vertexEdges.length][];
    Arrays.setAll(
        neighbours, v -> Arrays.stream(vertexEdges[v]).map(e -> otherEnd(e, v)).toArray());
    return neighbours;
  }

  /** The edge that joins two vertices, or -1. */
  public int edgeBetween(int from, int to) {
    for (int edge : vertexEdges[from]) {
      if (otherEnd(edge, from) == to) {
        return edge;
      }
    }
    return -1;
  }

  /** An edge's first (0) or second (1) vertex. */
  public int end(int edge, int which) {
    return edgeVertices[2 * edge + which];
  }

  public int otherEnd(int edge, int vertex) {
    return end(edge, 0) + end(edge, 1) - vertex;
  }

  /** An edge's face 0 or 1. The latter is negative unless there are exactly two. */
  public int face(int edge, int which) {
    return edgeFaces[2 * edge + which];
  }

  /** The sharpness of the edge's crease tag, or 0 if it has none. */
  public double taggedSharpness(int edge) {
    return edgeSharpness[edge];
  }

  /** As {@link #taggedSharpness}, but boundary and non-manifold edges are infinitely sharp. */
  public double sharpness(int edge) {
    return face(edge, 1) < 0 ? Topology.SHARP : edgeSharpness[edge];
  }

  /** The index of a vertex within a face that contains it. */
  public int positionIn(int face, int vertex) {
    int i = 0;
    while (topology.faces()[face][i] != vertex) {
      i++;
    }
    return i;
  }

  /** The vertex of a face that follows (1) or precedes (-1) the given one. */
  public int adjacentIn(int face, int vertex, int step) {
    int[] vertices = topology.faces()[face];
    return vertices[Math.floorMod(positionIn(face, vertex) + step, vertices.length)];
  }

  /** Walks around a vertex from one of its faces, until the fan closes or stops being manifold. */
  public Fan fan(int vertex, int firstFace) {
    List<Integer> faces = new ArrayList<>();
    List<Integer> neighbours = new ArrayList<>(List.of(adjacentIn(firstFace, vertex, 1)));
    for (int face = firstFace; face >= 0 && !faces.contains(face); ) {
      faces.add(face);
      int end = adjacentIn(face, vertex, -1);
      if (end != neighbours.get(0)) {
        neighbours.add(end);
      }
      int edge = edgeBetween(vertex, end);
      int next = face(edge, 1) < 0 ? -1 : face(edge, 0) + face(edge, 1) - face;
      face = next >= 0 && adjacentIn(next, vertex, 1) == end ? next : -1;
    }
    return new Fan(faces, neighbours);
  }
}
