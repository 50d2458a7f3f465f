package org.entasis.subdivision.catmullclark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * Catmull-Clark subdivision with semi-sharp creases and corners, by OpenSubdiv's rules. The fine
 * vertices are the vertex points, then the edge points, then the face points.
 */
public final class CatmullClarkScheme implements Scheme {
  @Override
  public Optional<String> objection(Topology topology) {
    if (topology.dimension() != 3) {
      return Optional.of("it subdivides surfaces, not curves");
    }
    boolean isValid =
        Arrays.stream(topology.faces())
            .allMatch(
                face -> face.length >= 3 && Arrays.stream(face).distinct().count() == face.length);
    return isValid
        ? Optional.empty()
        : Optional.of("each face needs three or more different vertices");
  }

  @Override
  public Refinement refine(Topology coarse) {
    CageAdjacency adjacency = new CageAdjacency(coarse);
    Stencils.Builder rows = new Stencils.Builder(coarse.vertexCount());
    for (int vertex = 0; vertex < coarse.vertexCount(); vertex++) {
      int[] spokes = adjacency.edgesAt(vertex);
      double[] sharpness = new double[spokes.length];
      Arrays.setAll(sharpness, i -> adjacency.sharpness(spokes[i]));
      VertexMask mask = VertexMask.of(coarse.corners()[vertex], sharpness);
      rows.add(vertex, mask.self());
      for (int i = 0; i < spokes.length; i++) {
        rows.add(adjacency.otherEnd(spokes[i], vertex), mask.neighbours()[i]);
      }
      for (int face : adjacency.facesAt(vertex)) {
        addCentroid(rows, coarse.faces()[face], mask.face());
      }
      rows.endRow();
    }
    for (int edge = 0; edge < adjacency.edgeCount(); edge++) {
      double smooth = edgeFaceWeight(adjacency.sharpness(edge));
      for (int which = 0; which < 2; which++) {
        rows.add(adjacency.end(edge, which), 0.5 - smooth);
        if (smooth > 0) {
          addCentroid(rows, coarse.faces()[adjacency.face(edge, which)], smooth);
        }
      }
      rows.endRow();
    }
    for (int[] face : coarse.faces()) {
      addCentroid(rows, face, 1);
      rows.endRow();
    }
    return new Refinement(split(adjacency), rows.build());
  }

  /** The weight of each adjacent face's centroid in an edge point. */
  static double edgeFaceWeight(double sharpness) {
    return (1 - Math.min(1, sharpness)) / 4;
  }

  static void addCentroid(Stencils.Builder rows, int[] face, double weight) {
    for (int vertex : face) {
      rows.add(vertex, weight / face.length);
    }
  }

  private static Topology split(CageAdjacency adjacency) {
    Topology coarse = adjacency.topology();
    int firstEdge = coarse.vertexCount();
    int firstFace = firstEdge + adjacency.edgeCount();
    List<int[]> quads = new ArrayList<>();
    for (int f = 0; f < coarse.faces().length; f++) {
      int[] around = adjacency.edgesOf(f);
      for (int i = 0; i < around.length; i++) {
        int before = firstEdge + around[(i + around.length - 1) % around.length];
        quads.add(new int[] {coarse.faces()[f][i], firstEdge + around[i], firstFace + f, before});
      }
    }
    double[] corners = new double[firstFace + coarse.faces().length];
    for (int vertex = 0; vertex < firstEdge; vertex++) {
      corners[vertex] = Topology.childSharpness(coarse.corners()[vertex]);
    }
    List<Topology.Crease> creases = new ArrayList<>();
    for (int edge = 0; edge < adjacency.edgeCount(); edge++) {
      double sharpness = Topology.childSharpness(adjacency.taggedSharpness(edge));
      for (int which = 0; which < 2 && sharpness > 0; which++) {
        creases.add(new Topology.Crease(adjacency.end(edge, which), firstEdge + edge, sharpness));
      }
    }
    return new Topology(3, quads.toArray(int[][]::new), corners, creases);
  }

  @Override
  public Stencils limit(Topology topology) {
    return ringStencils(topology, 1, ring -> List.of(ring.limit())).get(0);
  }

  @Override
  public List<Stencils> tangents(Topology topology) {
    return ringStencils(topology, 2, OneRing::tangents);
  }

  private static List<Stencils> ringStencils(
      Topology topology, int count, Function<OneRing, List<double[]>> rule) {
    CageAdjacency adjacency = new CageAdjacency(topology);
    List<Stencils.Builder> builders =
        Stream.generate(() -> new Stencils.Builder(topology.vertexCount())).limit(count).toList();
    for (int vertex = 0; vertex < topology.vertexCount(); vertex++) {
      OneRing ring = new OneRing(adjacency, vertex);
      List<double[]> weights = rule.apply(ring);
      for (int i = 0; i < count; i++) {
        ring.write(weights.get(i), builders.get(i));
      }
    }
    return builders.stream().map(Stencils.Builder::build).toList();
  }

  @Override
  public List<Ancestor> ancestors(Topology fine) {
    return InverseRefinement.of(fine);
  }
}
