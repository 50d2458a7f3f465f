package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.geometry.EditableTriangleMesh;
import org.entasis.geometry.Surface;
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
  private final double[] spacings;
  private final int[][] neighbours;
  private final double[][] directions;
  private final double[][] origins;
  private final int[] parents;

  private FieldAlignedLattice(
      double[][] points,
      double[][] normals,
      double[] areas,
      double[] spacings,
      int[][] neighbours) {
    this.spacings = spacings;
    this.points = points;
    this.normals = normals;
    this.areas = areas;
    this.neighbours = neighbours;
    directions = new double[areas.length][];
    origins = points.clone();
    parents = new int[areas.length];
  }

  /** For each vertex, the nearest point of a lattice that has its own spacing there. */
  static double[][] nearestPoints(Surface surface, double[] spacings, Random random) {
    List<FieldAlignedLattice> levels = new ArrayList<>(List.of(finest(surface, spacings)));
    for (FieldAlignedLattice last = levels.get(0);
        Arrays.stream(last.neighbours).anyMatch(list -> list.length > 0); ) {
      last = last.coarser();
      levels.add(last);
    }
    Collections.reverse(levels);
    FieldAlignedLattice coarser = null;
    for (FieldAlignedLattice level : levels) {
      for (int v = 0; v < level.areas.length; v++) {
        level.setDirection(
            v,
            coarser == null
                ? random.doubles(3, -1, 1).toArray()
                : coarser.directions[level.parents[v]]);
      }
      level.sweep(level::smoothDirection);
      coarser = level;
    }
    for (int l = levels.size() - 1; l > 0; l--) {
      levels.get(l).handDirectionsTo(levels.get(l - 1));
    }
    for (int l = 1; l < levels.size(); l++) {
      FieldAlignedLattice level = levels.get(l);
      double[][] above = levels.get(l - 1).origins;
      Arrays.setAll(level.origins, v -> level.inPlane(v, above[level.parents[v]]));
      level.sweep(level::smoothOrigin);
    }
    return levels.get(levels.size() - 1).origins;
  }

  /** By vertex. */
  static double[][] normals(Surface surface) {
    double[][] sums = new double[surface.pointCount()][3];
    IntStream.range(0, surface.facets().length)
        .forEach(i -> Vectors.addAt(sums[surface.facets()[i]], 0, 1, surface.areaNormal(i / 3)));
    return Arrays.stream(sums).map(Vectors::unit).toArray(double[][]::new);
  }

  private static FieldAlignedLattice finest(Surface surface, double[] spacings) {
    int count = surface.pointCount();
    double[] areas = new double[count];
    IntStream.range(0, surface.facets().length)
        .forEach(i -> areas[surface.facets()[i]] += surface.measure(i / 3) + Double.MIN_NORMAL);
    return new FieldAlignedLattice(
        IntStream.range(0, count).mapToObj(surface::point).toArray(double[][]::new),
        normals(surface),
        areas,
        spacings,
        IntStream.range(0, count)
            .mapToObj(new EditableTriangleMesh(surface)::neighbours)
            .toArray(int[][]::new));
  }

  /** Joins pairs of neighbours: first those that face alike, and small ones to large ones. */
  private FieldAlignedLattice coarser() {
    List<int[]> groups = new ArrayList<>();
    Arrays.fill(parents, -1);
    List<int[]> pairs = new ArrayList<>();
    for (int v = 0; v < areas.length; v++) {
      for (int other : neighbours[v]) {
        if (other > v) {
          pairs.add(new int[] {v, other});
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -affinity(pair[0], pair[1])));
    pairs.forEach(pair -> group(pair, groups));
    IntStream.range(0, areas.length).forEach(v -> group(new int[] {v}, groups));
    return new FieldAlignedLattice(
        groups.stream().map(group -> mean(points, group)).toArray(double[][]::new),
        groups.stream().map(group -> Vectors.unit(mean(normals, group))).toArray(double[][]::new),
        groups.stream()
            .mapToDouble(group -> Arrays.stream(group).mapToDouble(v -> areas[v]).sum())
            .toArray(),
        groups.stream()
            .mapToDouble(group -> (spacings[group[0]] + spacings[group[group.length - 1]]) / 2)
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

  private double affinity(int a, int b) {
    return Vectors.dot(normals[a], normals[b]) * Math.max(areas[a] / areas[b], areas[b] / areas[a]);
  }

  private void group(int[] members, List<int[]> groups) {
    if (parents[members[0]] < 0 && parents[members[members.length - 1]] < 0) {
      Arrays.stream(members).forEach(v -> parents[v] = groups.size());
      groups.add(members);
    }
  }

  private double[] mean(double[][] values, int[] group) {
    int last = group[group.length - 1];
    return Vectors.lerp(
        values[group[0]], values[last], areas[last] / (areas[group[0]] + areas[last]));
  }

  private void sweep(IntConsumer smoother) {
    IntStream.range(0, SWEEPS * areas.length).forEach(i -> smoother.accept(i % areas.length));
  }

  private void setDirection(int vertex, double[] vector) {
    directions[vertex] = Vectors.unit(tangential(vertex, vector));
  }

  private void handDirectionsTo(FieldAlignedLattice coarser) {
    IntStream.range(0, areas.length).forEach(v -> coarser.setDirection(parents[v], directions[v]));
  }

  private double[] tangential(int vertex, double[] vector) {
    return Vectors.perpendicularPart(vector, normals[vertex]);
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
      double[] sum = Vectors.times(weight++, own[best / 2]);
      Vectors.addAt(sum, 0, Math.signum(agreement), theirs[best % 2]);
      mean = Vectors.unit(tangential(vertex, sum));
    }
    directions[vertex] = mean;
  }

  /**
   * Origins count as equal under shifts of the lattice. Each neighbour names its lattice point
   * nearest to the place between the two, and the origin goes to the mean of those, each shifted
   * back by whole steps. This is the inner loop, so it allocates little.
   */
  private void smoothOrigin(int vertex) {
    double[] mean = origins[vertex].clone();
    double[] point = new double[3];
    int weight = 0;
    for (int other : neighbours[vertex]) {
      double[] between = between(vertex, other);
      snap(other, origins[other], between, point);
      snap(vertex, mean, point, mean);
      weight++;
      double height = 0;
      for (int a = 0; a < 3; a++) {
        mean[a] += (point[a] - mean[a]) / weight;
        height += (mean[a] - points[vertex][a]) * normals[vertex][a];
      }
      Vectors.addAt(mean, 0, -height, normals[vertex]);
    }
    snap(vertex, mean, points[vertex], mean);
    origins[vertex] = mean;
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

  /** Finds the point of a vertex's lattice through an origin that is nearest to a place. */
  private void snap(int vertex, double[] origin, double[] place, double[] nearest) {
    double[] u = directions[vertex];
    double[] v = Vectors.cross(normals[vertex], u);
    double along = 0;
    double across = 0;
    for (int a = 0; a < 3; a++) {
      along += u[a] * (place[a] - origin[a]);
      across += v[a] * (place[a] - origin[a]);
    }
    double spacing = spacings[vertex];
    for (int a = 0; a < 3; a++) {
      nearest[a] =
          origin[a]
              + spacing * (Math.rint(along / spacing) * u[a] + Math.rint(across / spacing) * v[a]);
    }
  }
}
