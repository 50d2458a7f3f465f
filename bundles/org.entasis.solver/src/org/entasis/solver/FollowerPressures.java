package org.entasis.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Flatness;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * Decides which pressures are follower loads in buckling and vibration. A fluid pressure turns with
 * the surface, and is conservative if it wraps around the body or ends on supports. But a pressure
 * on a lone flat face, or on a cap that touches no support, usually stands for an axial force. That
 * keeps its direction, since as a follower load it would flutter and have no static buckling load.
 */
public final class FollowerPressures {
  /** A point this near a support, relative to the body's diagonal, touches it. */
  private static final double TOUCHING = 1e-6;

  private FollowerPressures() {}

  private record Facet(SurfaceLoad load, int index) {
    Stream<double[]> corners() {
      return IntStream.range(0, load.surface().dimension())
          .mapToObj(c -> load.surface().corner(index, c));
    }

    /** Loads number their vertices separately, so shared ones are matched by coordinates. */
    Stream<List<Double>> places() {
      return corners().map(corner -> Arrays.stream(corner).map(x -> x + 0.0).boxed().toList());
    }
  }

  /** The problem's pressure loads, restricted to the facets on which they are follower loads. */
  public static List<SurfaceLoad> of(Problem problem) {
    List<SurfaceLoad> pressures =
        problem.loads().stream().filter(load -> load.pressure() != 0).toList();
    List<Facet> all =
        pressures.stream()
            .flatMap(
                load ->
                    IntStream.range(0, load.surface().facetCount())
                        .mapToObj(f -> new Facet(load, f)))
            .toList();
    UnionFind patches = new UnionFind(all.size());
    Map<List<Double>, Integer> firstAtPlace = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (List<Double> place : all.get(i).places().toList()) {
        patches.union(i, requireNonNullElse(firstAtPlace.putIfAbsent(place, i), i));
      }
    }
    List<Facet> following = new ArrayList<>();
    for (int[] patch : patches.sets()) {
      List<Facet> connected = Arrays.stream(patch).mapToObj(all::get).toList();
      if (follows(connected, problem)) {
        following.addAll(connected);
      }
    }
    return pressures.stream()
        .map(
            load ->
                load.on(
                    load.surface()
                        .subset(
                            following.stream()
                                .filter(facet -> facet.load == load)
                                .mapToInt(Facet::index)
                                .toArray())))
        .filter(load -> load.surface().facetCount() > 0)
        .toList();
  }

  private static boolean follows(List<Facet> connected, Problem problem) {
    double[] sum = new double[problem.dimension()];
    double area = 0;
    for (Facet facet : connected) {
      Vectors.addAt(sum, 0, 1, facet.load.surface().areaNormal(facet.index));
      area += facet.load.surface().measure(facet.index);
    }
    double reach = problem.surface().bounds().tolerance(TOUCHING);
    return Vectors.norm(sum) < Flatness.HALF_ROUND * area
        || Vectors.norm(sum) < Flatness.PLANAR * area
            && problem.restraints().stream()
                .map(restraint -> restraint.surface().tree())
                .anyMatch(
                    held ->
                        connected.stream()
                            .flatMap(Facet::corners)
                            .anyMatch(corner -> held.nearestWithin(corner, reach) != null));
  }
}
