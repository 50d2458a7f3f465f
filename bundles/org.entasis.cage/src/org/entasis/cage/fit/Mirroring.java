package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Topology;
import org.jspecify.annotations.Nullable;

/** Makes cages exactly symmetric. */
public final class Mirroring {
  private Mirroring() {}

  public static Cage image(Cage cage, MirrorPlane plane) {
    int d = cage.topology().dimension();
    int[][] faces =
        Arrays.stream(cage.topology().faces())
            .map(face -> d == 2 ? face : reversed(face, 0))
            .toArray(int[][]::new);
    return new Cage(
        new Topology(d, faces, cage.topology().corners(), List.of()),
        IntStream.range(0, cage.topology().vertexCount())
            .mapToObj(v -> plane.image(Vectors.at(cage.points(), v, d)))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  private static int[] reversed(int[] face, int offset) {
    return IntStream.range(0, face.length).map(i -> offset + face[face.length - 1 - i]).toArray();
  }

  /** The part of a cage above a plane, joined to its own image. Null if too little is there. */
  static @Nullable Cage halvedAndDoubled(Cage cage, MirrorPlane plane) {
    return cage.topology().dimension() == 2 ? doubledLoop(cage, plane) : doubledShell(cage, plane);
  }

  private static @Nullable Cage doubledLoop(Cage cage, MirrorPlane plane) {
    int count = cage.topology().vertexCount();
    IntFunction<double[]> at = i -> Vectors.at(cage.points(), i % count, 2);
    IntPredicate isAbove =
        i ->
            plane.height(at.apply(i))
                > 0.25
                    * Math.min(
                        Vectors.distance(at.apply(i), at.apply(i + 1)),
                        Vectors.distance(at.apply(i), at.apply(i + count - 1)));
    int[] run =
        IntStream.range(0, count)
            .mapToObj(first -> IntStream.range(first, first + count).takeWhile(isAbove).toArray())
            .max(Comparator.comparingInt(found -> found.length))
            .orElseThrow();
    return run.length < 2
        ? null
        : new Cage(
            Topology.loop(new double[2 * run.length]),
            Stream.concat(
                    Arrays.stream(run).mapToObj(at),
                    Arrays.stream(reversed(run, 0)).mapToObj(at).map(plane::image))
                .flatMapToDouble(Arrays::stream)
                .toArray());
  }

  /** A strip of quads joins each rim of the half to its image. */
  private static @Nullable Cage doubledShell(Cage cage, MirrorPlane plane) {
    int[][] faces = cage.topology().faces();
    int count = cage.topology().vertexCount();
    IntFunction<double[]> at = v -> Vectors.at(cage.points(), v, 3);
    double edge =
        Arrays.stream(faces)
            .mapToDouble(face -> Vectors.distance(at.apply(face[0]), at.apply(face[1])))
            .average()
            .orElseThrow();
    Set<int[]> half = new LinkedHashSet<>();
    Arrays.stream(faces)
        .filter(
            face ->
                Arrays.stream(face)
                        .mapToDouble(v -> plane.height(at.apply(v)))
                        .average()
                        .orElseThrow()
                    > 0.3 * edge)
        .forEach(half::add);
    List<List<Integer>> rim = rim(half);
    for (Set<Integer> pinches = pinches(rim); !pinches.isEmpty(); pinches = pinches(rim)) {
      Set<Integer> found = pinches;
      Arrays.stream(faces)
          .filter(face -> Arrays.stream(face).anyMatch(found::contains))
          .forEach(half::add);
      rim = rim(half);
    }
    if (rim.isEmpty()) {
      return null;
    }
    List<int[]> doubled = new ArrayList<>(half);
    half.forEach(face -> doubled.add(reversed(face, count)));
    rim.forEach(
        ends ->
            doubled.add(
                new int[] {ends.get(1), ends.get(0), count + ends.get(0), count + ends.get(1)}));
    double[] points = new double[6 * count];
    for (int v = 0; v < count; v++) {
      double[] point = at.apply(v);
      point[plane.axis()] = Math.max(point[plane.axis()], plane.place() + 0.2 * edge);
      Vectors.addAt(points, v, 1, point);
      Vectors.addAt(points, count + v, 1, plane.image(point));
    }
    return new Cage(
            new Topology(3, doubled.toArray(int[][]::new), new double[2 * count], List.of()),
            points)
        .restrictedTo(doubled.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray());
  }

  private static List<List<Integer>> rim(Set<int[]> faces) {
    Set<List<Integer>> edges = new LinkedHashSet<>();
    for (int[] face : faces) {
      for (int i = 0; i < face.length; i++) {
        if (!edges.remove(List.of(face[(i + 1) % face.length], face[i]))) {
          edges.add(List.of(face[i], face[(i + 1) % face.length]));
        }
      }
    }
    return List.copyOf(edges);
  }

  /** The vertices that a rim passes twice. */
  private static Set<Integer> pinches(List<List<Integer>> rim) {
    Set<Integer> seen = new HashSet<>();
    return rim.stream()
        .map(ends -> ends.get(0))
        .filter(v -> !seen.add(v))
        .collect(Collectors.toSet());
  }

  /**
   * Takes the mean of each point and its images, as they are paired in a cage that is symmetric.
   */
  static UnaryOperator<double[]> keeper(Cage cage, List<MirrorPlane> planes) {
    int d = cage.topology().dimension();
    int count = cage.topology().vertexCount();
    List<int[]> partners = new ArrayList<>();
    for (MirrorPlane plane : planes) {
      partners.add(
          IntStream.range(0, count)
              .map(v -> nearest(cage, plane.image(Vectors.at(cage.points(), v, d))))
              .toArray());
    }
    return given -> {
      double[] points = given;
      for (int p = 0; p < planes.size(); p++) {
        double[] mean = Vectors.times(0.5, points);
        for (int v = 0; v < count; v++) {
          Vectors.addAt(
              mean, v, 0.5, planes.get(p).image(Vectors.at(points, partners.get(p)[v], d)));
        }
        points = mean;
      }
      return points;
    };
  }

  private static int nearest(Cage cage, double[] point) {
    int nearest = 0;
    double least = Double.MAX_VALUE;
    for (int v = 0; v < cage.topology().vertexCount(); v++) {
      double distance = Vectors.distance(point, Vectors.at(cage.points(), v, point.length));
      nearest = distance < least ? v : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }
}
