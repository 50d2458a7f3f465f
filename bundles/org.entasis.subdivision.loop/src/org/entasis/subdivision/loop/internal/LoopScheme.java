package org.entasis.subdivision.loop.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;

/** Loop's scheme for closed cages of triangles, with creases and corners. */
public final class LoopScheme implements Scheme {
  @Override
  public Optional<String> objection(Topology topology) {
    if (topology.dimension() != 3
        || Arrays.stream(topology.faces()).anyMatch(face -> face.length != 3)) {
      return Optional.of("it needs a cage of triangles");
    }
    return new Fans(topology).areClosed()
        ? Optional.empty()
        : Optional.of("it needs a closed cage, with one fan of faces at each vertex");
  }

  @Override
  public Refinement refine(Topology coarse) {
    Fans fans = new Fans(coarse);
    Stencils.Builder rows = new Stencils.Builder(coarse.vertexCount());
    for (int v = 0; v < coarse.vertexCount(); v++) {
      fans.addVertex(rows, v, weight(fans.ring(v).length), 1 / 8.0);
    }
    Map<List<Integer>, Integer> middles = new HashMap<>();
    IntBinaryOperator middle =
        (from, to) ->
            middles.computeIfAbsent(
                Fans.edge(from, to),
                edge -> {
                  double sharp = Math.min(1, fans.sharpness(from, to));
                  rows.add(from, (3 + sharp) / 8)
                      .add(to, (3 + sharp) / 8)
                      .add(fans.apex(from, to), (1 - sharp) / 8)
                      .add(fans.apex(to, from), (1 - sharp) / 8)
                      .endRow();
                  return coarse.vertexCount() + middles.size();
                });
    List<int[]> faces = new ArrayList<>();
    for (int[] face : coarse.faces()) {
      int[] inner =
          IntStream.range(0, 3).map(c -> middle.applyAsInt(face[c], face[(c + 1) % 3])).toArray();
      IntStream.range(0, 3)
          .forEach(c -> faces.add(new int[] {face[c], inner[c], inner[(c + 2) % 3]}));
      faces.add(inner);
    }
    List<Topology.Crease> creases =
        coarse.creases().stream()
            .filter(crease -> crease.sharpness() > 1)
            .flatMap(
                crease ->
                    Stream.of(crease.from(), crease.to())
                        .map(
                            end ->
                                new Topology.Crease(
                                    end,
                                    middle.applyAsInt(crease.from(), crease.to()),
                                    Topology.worn(crease.sharpness()))))
            .toList();
    double[] corners =
        Arrays.stream(Arrays.copyOf(coarse.corners(), coarse.vertexCount() + middles.size()))
            .map(Topology::worn)
            .toArray();
    return new Refinement(
        new Topology(3, faces.toArray(int[][]::new), corners, creases), rows.build());
  }

  /** What each neighbour gives to a smooth vertex. */
  private static double weight(int valence) {
    return (5 / 8.0 - Math.pow(3 / 8.0 + Math.cos(2 * Math.PI / valence) / 4, 2)) / valence;
  }

  @Override
  public Stencils limit(Topology topology) {
    Fans fans = new Fans(topology);
    Stencils.Builder rows = new Stencils.Builder(topology.vertexCount());
    for (int v = 0; v < topology.vertexCount(); v++) {
      int valence = fans.ring(v).length;
      fans.addVertex(rows, v, 1 / (valence + 3 / (8 * weight(valence))), 1 / 6.0);
    }
    return rows.build();
  }

  /** At a crease or a corner these are the smooth rule's, which lie between those of its sides. */
  @Override
  public List<Stencils> tangents(Topology topology) {
    Fans fans = new Fans(topology);
    return Stream.of(0.0, Math.PI / 2)
        .map(
            phase -> {
              Stencils.Builder rows = new Stencils.Builder(topology.vertexCount());
              for (int v = 0; v < topology.vertexCount(); v++) {
                int[] ring = fans.ring(v);
                IntStream.range(0, ring.length)
                    .forEach(
                        i -> rows.add(ring[i], Math.cos(2 * Math.PI * i / ring.length - phase)));
                rows.endRow();
              }
              return rows.build();
            })
        .toList();
  }
}
