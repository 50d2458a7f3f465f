package org.entasis.subdivision.bspline.internal;

import java.util.List;
import java.util.Optional;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;

/**
 * Subdivision of closed uniform cubic B-spline curves, with the masks (1, 6, 1)/8 and (1, 1)/2. The
 * curve interpolates sharp corners.
 */
public final class CubicBSplineScheme implements Scheme {
  @Override
  public Optional<String> objection(Topology topology) {
    return topology.dimension() == 2 ? Optional.empty() : Optional.of("it subdivides only curves");
  }

  @Override
  public Refinement refine(Topology coarse) {
    int count = coarse.vertexCount();
    Stencils.Builder stencils = new Stencils.Builder(count);
    addVertexRows(stencils, coarse, 1.0 / 8);
    int[][] loops = new int[coarse.faces().length][];
    int added = count;
    for (int l = 0; l < loops.length; l++) {
      int[] loop = coarse.faces()[l];
      loops[l] = new int[2 * loop.length];
      for (int i = 0; i < loop.length; i++) {
        stencils.add(loop[i], 0.5).add(loop[(i + 1) % loop.length], 0.5).endRow();
        loops[l][2 * i] = loop[i];
        loops[l][2 * i + 1] = added++;
      }
    }
    double[] corners = new double[added];
    for (int v = 0; v < count; v++) {
      corners[v] = Topology.childSharpness(coarse.corners()[v]);
    }
    return new Refinement(new Topology(2, loops, corners, List.of()), stencils.build());
  }

  @Override
  public Stencils limit(Topology topology) {
    Stencils.Builder stencils = new Stencils.Builder(topology.vertexCount());
    addVertexRows(stencils, topology, 1.0 / 6);
    return stencils.build();
  }

  /** At a corner this lies between the two one-sided tangents. */
  @Override
  public List<Stencils> tangents(Topology topology) {
    Stencils.Builder stencils = new Stencils.Builder(topology.vertexCount());
    for (int[] neighbours : neighbours(topology)) {
      stencils.add(neighbours[0], -0.5).add(neighbours[1], 0.5).endRow();
    }
    return List.of(stencils.build());
  }

  private static void addVertexRows(
      Stencils.Builder stencils, Topology topology, double smoothWeight) {
    int[][] neighbours = neighbours(topology);
    for (int v = 0; v < neighbours.length; v++) {
      double weight = smoothWeight * Math.max(0, 1 - topology.corners()[v]);
      int[] around = neighbours[v];
      stencils.add(around[0], weight).add(v, 1 - 2 * weight).add(around[1], weight).endRow();
    }
  }

  /** Each vertex's predecessor and successor. */
  private static int[][] neighbours(Topology topology) {
    int[][] neighbours = new int[topology.vertexCount()][];
    for (int[] loop : topology.faces()) {
      for (int i = 0; i < loop.length; i++) {
        neighbours[loop[i]] =
            new int[] {loop[(i + loop.length - 1) % loop.length], loop[(i + 1) % loop.length]};
      }
    }
    return neighbours;
  }
}
