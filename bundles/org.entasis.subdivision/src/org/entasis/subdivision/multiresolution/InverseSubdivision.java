package org.entasis.subdivision.multiresolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.Graph;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * Inverse subdivision: recovers the coarse cage of a mesh with subdivision connectivity, whatever
 * the order of its vertices.
 */
public final class InverseSubdivision {
  private InverseSubdivision() {}

  private record Fit(Cage cage, int[] origins, double error) {}

  /** The least-squares cage one level coarser. Empty without subdivision connectivity. */
  public static Optional<Cage> coarsened(Scheme scheme, Cage fine) {
    List<Cage> cages = new ArrayList<>();
    IntStream.Builder origins = IntStream.builder();
    for (int[] part : connectedParts(fine.topology())) {
      Cage cage = fine.restrictedTo(part);
      Optional<Fit> best =
          scheme.ancestors(cage.topology()).stream()
              .map(ancestor -> fit(scheme, ancestor, cage))
              .min(Comparator.comparingDouble(Fit::error));
      if (best.isEmpty()) {
        return Optional.empty();
      }
      cages.add(best.get().cage);
      Arrays.stream(best.get().origins).forEach(vertex -> origins.add(part[vertex]));
    }
    int[] order = origins.build().toArray();
    int[] sorted = Scalars.argSort(IntStream.range(0, order.length), v -> order[v]);
    return Optional.of(Cage.joined(cages).restrictedTo(sorted));
  }

  private static Fit fit(Scheme scheme, Scheme.Ancestor ancestor, Cage fine) {
    int d = fine.topology().dimension();
    double[] points = new double[fine.points().length];
    Arrays.setAll(points, i -> fine.points()[ancestor.children()[i / d] * d + i % d]);
    Hierarchy hierarchy = new Hierarchy(scheme, ancestor.coarse());
    int count = ancestor.coarse().vertexCount();
    double[] coarse = hierarchy.coarsen(0, points, Arrays.copyOf(points, count * d));
    return new Fit(
        new Cage(ancestor.coarse(), coarse),
        Arrays.copyOf(ancestor.children(), count),
        Vectors.distance(points, hierarchy.subdivide(0, coarse)));
  }

  private static List<int[]> connectedParts(Topology topology) {
    int[][] neighbours = new CageAdjacency(topology).neighbours();
    Graph graph = (vertex, visitor) -> Arrays.stream(neighbours[vertex]).forEach(visitor);
    return graph.components(Graph.all(neighbours.length)).stream()
        .filter(part -> part.length > 1)
        .map(part -> Arrays.stream(part).sorted().toArray())
        .toList();
  }
}
