package org.entasis.subdivision.loop.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/** Loop subdivision of closed triangle meshes, with semi-sharp creases and corners. */
public final class LoopScheme implements Scheme {
  @Override
  public Optional<String> objection(Topology topology) {
    if (topology.dimension() != 3
        || Arrays.stream(topology.faces()).anyMatch(face -> face.length != 3)) {
      return Optional.of("it needs a cage of triangles");
    }
    CageAdjacency adjacency = new CageAdjacency(topology);
    return IntStream.range(0, topology.vertexCount()).allMatch(v -> hasOneClosedFan(adjacency, v))
        ? Optional.empty()
        : Optional.of("it needs a closed cage, with one fan of faces at each vertex");
  }

  private static boolean hasOneClosedFan(CageAdjacency adjacency, int vertex) {
    int valence = adjacency.facesAt(vertex).length;
    return valence > 2
        && adjacency.edgesAt(vertex).length == valence
        && fan(adjacency, vertex).faces().size() == valence;
  }

  /** Its first face fixes the tangent frame in which saved details are expressed. */
  private static CageAdjacency.Fan fan(CageAdjacency adjacency, int vertex) {
    int[] faces = adjacency.facesAt(vertex);
    return adjacency.fan(vertex, faces[faces.length - 1]);
  }

  @Override
  public Refinement refine(Topology coarse) {
    CageAdjacency adjacency = new CageAdjacency(coarse);
    int firstEdge = coarse.vertexCount();
    Stencils.Builder rows = new Stencils.Builder(firstEdge);
    for (int v = 0; v < firstEdge; v++) {
      addVertexRow(rows, adjacency, v, weight(adjacency.edgesAt(v).length), 1 / 8.0);
    }
    for (int edge = 0; edge < adjacency.edgeCount(); edge++) {
      double sharp = Math.min(1, adjacency.sharpness(edge));
      int from = adjacency.end(edge, 0);
      rows.add(from, (3 + sharp) / 8)
          .add(adjacency.end(edge, 1), (3 + sharp) / 8)
          .add(adjacency.adjacentIn(adjacency.face(edge, 0), from, -1), (1 - sharp) / 8)
          .add(adjacency.adjacentIn(adjacency.face(edge, 1), from, 1), (1 - sharp) / 8)
          .endRow();
    }
    List<int[]> faces = new ArrayList<>();
    for (int f = 0; f < coarse.faces().length; f++) {
      int[] inner = Arrays.stream(adjacency.edgesOf(f)).map(edge -> firstEdge + edge).toArray();
      for (int c = 0; c < 3; c++) {
        faces.add(new int[] {coarse.faces()[f][c], inner[c], inner[(c + 2) % 3]});
      }
      faces.add(inner);
    }
    List<Topology.Crease> creases = new ArrayList<>();
    for (Topology.Crease crease : coarse.creases()) {
      if (crease.sharpness() > 1) {
        int middle = firstEdge + adjacency.edgeBetween(crease.from(), crease.to());
        double sharpness = Topology.childSharpness(crease.sharpness());
        creases.add(new Topology.Crease(crease.from(), middle, sharpness));
        creases.add(new Topology.Crease(crease.to(), middle, sharpness));
      }
    }
    double[] corners =
        Arrays.stream(Arrays.copyOf(coarse.corners(), firstEdge + adjacency.edgeCount()))
            .map(Topology::childSharpness)
            .toArray();
    return new Refinement(
        new Topology(3, faces.toArray(int[][]::new), corners, creases), rows.build());
  }

  /** Blends the smooth, crease and corner masks by sharpness. The two weights are per neighbour. */
  private static void addVertexRow(
      Stencils.Builder rows,
      CageAdjacency adjacency,
      int vertex,
      double smoothWeight,
      double creaseWeight) {
    List<Integer> ring = fan(adjacency, vertex).neighbours();
    double[] sharpness =
        ring.stream()
            .mapToDouble(other -> adjacency.sharpness(adjacency.edgeBetween(vertex, other)))
            .toArray();
    DoubleSummaryStatistics creases =
        Arrays.stream(sharpness).filter(each -> each > 0).summaryStatistics();
    double onCrease = creases.getCount() < 2 ? 0 : Math.min(1, creases.getAverage());
    double free = 1 - Math.min(1, adjacency.topology().corners()[vertex]);
    rows.add(vertex, 1);
    for (int i = 0; i < sharpness.length; i++) {
      double alongCrease =
          creases.getCount() == 2 && sharpness[i] > 0 ? onCrease * creaseWeight : 0;
      double weight = free * ((1 - onCrease) * smoothWeight + alongCrease);
      rows.add(ring.get(i), weight).add(vertex, -weight);
    }
    rows.endRow();
  }

  /** Loop's β: the weight of each neighbour of a smooth vertex. */
  private static double weight(int valence) {
    return (5 / 8.0 - Math.pow(3 / 8.0 + Math.cos(2 * Math.PI / valence) / 4, 2)) / valence;
  }

  @Override
  public Stencils limit(Topology topology) {
    CageAdjacency adjacency = new CageAdjacency(topology);
    Stencils.Builder rows = new Stencils.Builder(topology.vertexCount());
    for (int v = 0; v < topology.vertexCount(); v++) {
      int valence = adjacency.edgesAt(v).length;
      addVertexRow(rows, adjacency, v, 1 / (valence + 3 / (8 * weight(valence))), 1 / 6.0);
    }
    return rows.build();
  }

  /** At creases and corners, the smooth masks give a mean of the one-sided tangents. */
  @Override
  public List<Stencils> tangents(Topology topology) {
    CageAdjacency adjacency = new CageAdjacency(topology);
    return List.of(tangent(adjacency, 0), tangent(adjacency, Math.PI / 2));
  }

  private static Stencils tangent(CageAdjacency adjacency, double phase) {
    Topology topology = adjacency.topology();
    Stencils.Builder rows = new Stencils.Builder(topology.vertexCount());
    for (int v = 0; v < topology.vertexCount(); v++) {
      List<Integer> ring = fan(adjacency, v).neighbours();
      for (int i = 0; i < ring.size(); i++) {
        rows.add(ring.get(i), Math.cos(2 * Math.PI * i / ring.size() - phase));
      }
      rows.endRow();
    }
    return rows.build();
  }
}
