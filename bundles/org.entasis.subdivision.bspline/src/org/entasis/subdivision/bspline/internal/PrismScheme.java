package org.entasis.subdivision.bspline.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * The extrusion of a cubic B-spline profile. The first two faces of the cage are its end caps, and
 * the others are the quads between them. A 2D cage is subdivided as a plain curve.
 */
public final class PrismScheme implements Scheme {
  private final Scheme curves = new CubicBSplineScheme();

  @Override
  public Optional<String> objection(Topology topology) {
    if (topology.dimension() == 2) {
      return curves.objection(topology);
    }
    int[][] faces = topology.faces();
    int count = faces[0].length;
    if (faces.length != count + 2
        || topology.vertexCount() != 2 * count
        || faces[1].length != count
        || Arrays.stream(faces, 0, 2).flatMapToInt(Arrays::stream).distinct().count() != 2 * count
        || Arrays.stream(new CageAdjacency(topology).neighbours())
            .anyMatch(around -> around.length != 3)) {
      return Optional.of(
          "it needs two ends as the first faces, and one ring of quads between them");
    }
    int[] twins = twins(topology, offset(topology));
    return topology.creases().isEmpty()
            && IntStream.range(0, twins.length)
                .allMatch(v -> topology.corners()[v] == topology.corners()[twins[v]])
        ? Optional.empty()
        : Optional.of("it takes no creases, and a corner must be at both ends");
  }

  private static Topology ends(Topology topology) {
    return topology.dimension() == 2
        ? topology
        : new Topology(2, Arrays.copyOf(topology.faces(), 2), topology.corners(), List.of());
  }

  /** The position in the first cap of the vertex opposite the second cap's first vertex. */
  private static int offset(Topology topology) {
    List<Integer> first = Arrays.stream(topology.faces()[0]).boxed().toList();
    return Arrays.stream(new CageAdjacency(topology).neighbours()[topology.faces()[1][0]])
        .map(first::indexOf)
        .max()
        .orElseThrow();
  }

  /** Each vertex's opposite on the other cap. The two caps are oriented oppositely. */
  private static int[] twins(Topology topology, int offset) {
    int[] twins = new int[topology.vertexCount()];
    int[] second = topology.faces()[1];
    for (int i = 0; i < second.length; i++) {
      twins[second[i]] = topology.faces()[0][Math.floorMod(offset - i, second.length)];
      twins[twins[second[i]]] = second[i];
    }
    return twins;
  }

  @Override
  public Refinement refine(Topology coarse) {
    Refinement ends = curves.refine(ends(coarse));
    if (coarse.dimension() == 2) {
      return ends;
    }
    int[] twins = twins(ends.fine(), 2 * offset(coarse));
    int[] second = ends.fine().faces()[1];
    List<int[]> faces = new ArrayList<>(List.of(ends.fine().faces()));
    for (int i = 0; i < second.length; i++) {
      int next = second[(i + 1) % second.length];
      faces.add(new int[] {twins[second[i]], twins[next], next, second[i]});
    }
    return new Refinement(
        new Topology(3, faces.toArray(int[][]::new), ends.fine().corners(), List.of()),
        ends.stencils());
  }

  @Override
  public Stencils limit(Topology topology) {
    return curves.limit(ends(topology));
  }

  /** The tangents of the side wall: along the profile, and along the extrusion. */
  @Override
  public List<Stencils> tangents(Topology topology) {
    if (topology.dimension() == 2) {
      return curves.tangents(topology);
    }
    int[] twins = twins(topology, offset(topology));
    Stencils.Builder rulings = new Stencils.Builder(twins.length);
    IntStream.range(0, twins.length).forEach(v -> rulings.add(v, 1).add(twins[v], -1).endRow());
    return List.of(curves.tangents(ends(topology)).get(0), rulings.build());
  }
}
