package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Triangles;
import org.entasis.geometry.Vectors;

/**
 * A square lattice that follows a surface and its bends, after Jakob, Tarini, Panozzo and
 * Sorkine-Hornung, "Instant field-aligned meshes". Each vertex has a direction and a lattice point
 * in its tangent plane. Both are smoothed over ever finer graphs of the vertices.
 */
final class FieldAlignedLattice {
  private static final int SWEEPS = 10;

  private final double[][] points;
  private final double[][] normals;
  private final double[] areas;
  private final int[][] neighbours;
  private final double[][] directions;
  private final double[][] origins;
  private final int[] parents;

  private FieldAlignedLattice(
      double[][] points, double[][] normals, double[] areas, int[][] neighbours) {
    this.points = points;
    this.normals = normals;
    this.areas = areas;
    this.neighbours = neighbours;
    directions = new double[areas.length][];
    origins = points.clone();
    parents = new int[areas.length];
  }

  /** For each vertex, the nearest point of a lattice with a spacing. */
  static double[][] nearestPoints(Surface surface, double spacing, Random random) {
    List<FieldAlignedLattice> levels = new ArrayList<>(List.of(finest(surface)));
    for (FieldAlignedLattice last = levels.get(0);
        Arrays.stream(last.neighbours).anyMatch(list -> list.length > 0); ) {
      last = last.coarser();
      levels.add(last);
    }
    Collections.reverse(levels);
    FieldAlignedLattice coarser = null;
    for (FieldAlignedLattice level : levels) {
      FieldAlignedLattice above = coarser;
      Arrays.setAll(
          level.directions,
          v ->
              Vectors.unit(
                  level.tangential(
                      v,
                      above == null
                          ? random.doubles(3, -1, 1).toArray()
                          : above.directions[level.parents[v]])));
      IntStream.range(0, SWEEPS * level.areas.length)
          .forEach(i -> level.smoothDirection(i % level.areas.length));
      coarser = level;
    }
    for (int l = levels.size() - 1; l > 0; l--) {
      levels.get(l).handDirectionsTo(levels.get(l - 1));
    }
    for (int l = 1; l < levels.size(); l++) {
      FieldAlignedLattice level = levels.get(l);
      double[][] above = levels.get(l - 1).origins;
      Arrays.setAll(level.origins, v -> level.inPlane(v, above[level.parents[v]]));
      IntStream.range(0, SWEEPS * level.areas.length)
          .forEach(i -> level.smoothOrigin(i % level.areas.length, spacing));
    }
    return levels.get(levels.size() - 1).origins;
  }

  private static FieldAlignedLattice finest(Surface surface) {
    int count = surface.pointCount();
    double[][] sums = new double[count][3];
    double[] areas = new double[count];
    for (int i = 0; i < surface.facets().length; i++) {
      Vectors.addAt(sums[surface.facets()[i]], 0, 1, surface.areaNormal(i / 3));
      areas[surface.facets()[i]] += surface.measure(i / 3) + Double.MIN_NORMAL;
    }
    return new FieldAlignedLattice(
        IntStream.range(0, count).mapToObj(surface::point).toArray(double[][]::new),
        Arrays.stream(sums).map(Vectors::unit).toArray(double[][]::new),
        areas,
        IntStream.range(0, count)
            .mapToObj(new Triangles(surface)::neighbours)
            .toArray(int[][]::new));
  }

  /** Joins pairs of neighbours: first those that face alike, and small ones to large ones. */
  private FieldAlignedLattice coarser() {
    List<int[]> groups = new ArrayList<>();
    Arrays.fill(parents, -1);
    IntStream.range(0, areas.length)
        .boxed()
        .flatMap(
            v ->
                Arrays.stream(neighbours[v])
                    .filter(other -> other > v)
                    .mapToObj(other -> new int[] {v, other}))
        .sorted(
            Comparator.comparingDouble(
                pair ->
                    -Vectors.dot(normals[pair[0]], normals[pair[1]])
                        * Math.max(
                            areas[pair[0]] / areas[pair[1]], areas[pair[1]] / areas[pair[0]])))
        .forEachOrdered(pair -> group(pair, groups));
    IntStream.range(0, areas.length).forEach(v -> group(new int[] {v}, groups));
    return new FieldAlignedLattice(
        groups.stream().map(group -> mean(points, group)).toArray(double[][]::new),
        groups.stream().map(group -> Vectors.unit(mean(normals, group))).toArray(double[][]::new),
        groups.stream()
            .mapToDouble(group -> Arrays.stream(group).mapToDouble(v -> areas[v]).sum())
            .toArray(),
        groups.stream()
            .map(
                group ->
                    Arrays.stream(group)
                        .flatMap(v -> Arrays.stream(neighbours[v]))
                        .map(v -> parents[v])
                        .filter(other -> other != parents[group[0]])
                        .distinct()
                        .toArray())
            .toArray(int[][]::new));
  }

  private void group(int[] members, List<int[]> groups) {
    if (parents[members[0]] < 0 && parents[members[members.length - 1]] < 0) {
      Arrays.stream(members).forEach(v -> parents[v] = groups.size());
      groups.add(members);
    }
  }

  private double[] mean(double[][] values, int[] group) {
    int last = group[group.length - 1];
    return Vectors.plus(
        values[group[0]],
        areas[last] / (areas[group[0]] + areas[last]),
        Vectors.minus(values[last], values[group[0]]));
  }

  private void handDirectionsTo(FieldAlignedLattice coarser) {
    IntStream.range(0, areas.length)
        .forEach(
            v ->
                coarser.directions[parents[v]] =
                    Vectors.unit(coarser.tangential(parents[v], directions[v])));
  }

  private double[] tangential(int vertex, double[] vector) {
    return Vectors.plus(vector, -Vectors.dot(vector, normals[vertex]), normals[vertex]);
  }

  private double[] inPlane(int vertex, double[] point) {
    return Vectors.plus(
        points[vertex], 1, tangential(vertex, Vectors.minus(point, points[vertex])));
  }

  private double[][] axes(int vertex, double[] direction) {
    return new double[][] {direction, Vectors.cross(normals[vertex], direction)};
  }

  /** Directions count as equal under quarter turns, so the pair that agrees best is averaged. */
  private void smoothDirection(int vertex) {
    double[] mean = directions[vertex];
    int weight = 0;
    for (int other : neighbours[vertex]) {
      double[][] own = axes(vertex, mean);
      double[][] theirs = axes(other, directions[other]);
      int best = 0;
      double agreement = 0;
      for (int pair = 0; pair < 4; pair++) {
        double cosine = Vectors.dot(own[pair / 2], theirs[pair % 2]);
        if (Math.abs(cosine) > Math.abs(agreement)) {
          agreement = cosine;
          best = pair;
        }
      }
      mean =
          Vectors.unit(
              tangential(
                  vertex,
                  Vectors.plus(
                      Vectors.times(weight++, own[best / 2]),
                      Math.signum(agreement),
                      theirs[best % 2])));
    }
    directions[vertex] = mean;
  }

  /**
   * Origins count as equal under shifts of the lattice, so the pair that is nearest is averaged.
   */
  private void smoothOrigin(int vertex, double spacing) {
    double[] mean = origins[vertex];
    int weight = 0;
    for (int other : neighbours[vertex]) {
      double[] between = between(vertex, other);
      double[][] own = around(vertex, mean, between, spacing);
      double[][] theirs = around(other, origins[other], between, spacing);
      int best = 0;
      double least = Double.MAX_VALUE;
      for (int pair = 0; pair < 16; pair++) {
        double distance = squaredDistance(own[pair / 4], theirs[pair % 4]);
        best = distance < least ? pair : best;
        least = Math.min(least, distance);
      }
      mean =
          inPlane(
              vertex,
              Vectors.plus(
                  own[best / 4], 1.0 / ++weight, Vectors.minus(theirs[best % 4], own[best / 4])));
    }
    for (double[] axis : axes(vertex, directions[vertex])) {
      mean =
          Vectors.plus(
              mean,
              spacing * Math.rint(Vectors.dot(axis, Vectors.minus(points[vertex], mean)) / spacing),
              axis);
    }
    origins[vertex] = mean;
  }

  private static double squaredDistance(double[] a, double[] b) {
    return (a[0] - b[0]) * (a[0] - b[0])
        + (a[1] - b[1]) * (a[1] - b[1])
        + (a[2] - b[2]) * (a[2] - b[2]);
  }

  /** The point that is nearest to two vertices, and about in the tangent planes of both. */
  private double[] between(int first, int second) {
    double[] span = Vectors.minus(points[second], points[first]);
    double cosine = Vectors.dot(normals[first], normals[second]);
    double rise = Vectors.dot(normals[first], span);
    double fall = -Vectors.dot(normals[second], span);
    double scale = -0.5 / (1 - cosine * cosine + 1e-4);
    return Vectors.plus(
        Vectors.plus(
            Vectors.plus(points[first], 0.5, span), scale * (rise - cosine * fall), normals[first]),
        scale * (fall - cosine * rise),
        normals[second]);
  }

  /** The corners of the square of a vertex's lattice that a place is in. */
  private double[][] around(int vertex, double[] origin, double[] place, double spacing) {
    double[][] axes = axes(vertex, directions[vertex]);
    double[] offset = Vectors.minus(place, origin);
    double[] low = origin;
    for (double[] axis : axes) {
      low = Vectors.plus(low, spacing * Math.floor(Vectors.dot(axis, offset) / spacing), axis);
    }
    double[] next = Vectors.plus(low, spacing, axes[0]);
    return new double[][] {
      low, next, Vectors.plus(low, spacing, axes[1]), Vectors.plus(next, spacing, axes[1])
    };
  }
}
