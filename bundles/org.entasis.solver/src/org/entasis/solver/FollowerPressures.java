package org.entasis.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * Which of a problem's pressures follow the surface in buckling and vibration. A fluid's does, and
 * it is conservative where it goes round the body or ends on supports. A pressure on a flat face by
 * itself, or on a cap that touches no support, is how a push or a pull on an end is often given. It
 * keeps its direction: as a follower it would have no static buckling load, but flutter.
 */
public final class FollowerPressures {
  /** A surface whose mean normal is longer is flat… */
  private static final double FLAT = 0.9999;

  /** …and one whose mean normal is shorter goes half way round, or further. */
  private static final double HALF_ROUND = 0.7;

  /** Of the body's diagonal. */
  private static final double TOUCHING = 1e-6;

  private FollowerPressures() {}

  private record Facet(SurfaceLoad load, int index) {
    Stream<double[]> corners() {
      return IntStream.range(0, load.surface().dimension())
          .mapToObj(c -> load.surface().corner(index, c));
    }

    /** Loads have points of their own, so facets meet by their places. */
    Stream<List<Double>> places() {
      return corners().map(corner -> Arrays.stream(corner).map(x -> x + 0.0).boxed().toList());
    }
  }

  /** The loads with such a pressure, on those of their facets where it follows. */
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
    return Vectors.norm(sum) < HALF_ROUND * area
        || Vectors.norm(sum) < FLAT * area
            && problem.restraints().stream()
                .map(restraint -> restraint.surface().tree())
                .anyMatch(
                    held ->
                        connected.stream()
                            .flatMap(Facet::corners)
                            .anyMatch(corner -> held.nearestWithin(corner, reach) != null));
  }
}
