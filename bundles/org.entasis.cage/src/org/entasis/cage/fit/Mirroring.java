package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.jspecify.annotations.Nullable;

/** Makes a control mesh exactly mirror-symmetric, by keeping one half and reflecting it. */
public final class Mirroring {
  private Mirroring() {}

  public static Cage image(Cage cage, Isometry isometry) {
    Topology topology = cage.topology();
    return new Cage(
        topology.dimension() == 2 || !isometry.reversesOrientation()
            ? topology
            : new Topology(
                3,
                Arrays.stream(topology.faces())
                    .map(face -> reversed(face, 0))
                    .toArray(int[][]::new),
                topology.corners(),
                List.of()),
        isometry.points(cage.points()));
  }

  /** A cage near a given one that has the target's symmetry. Null if none is found. */
  static @Nullable Cage symmetric(Cage rough, FitTarget target) {
    CyclicAxis axis = target.cyclic();
    int d = rough.topology().dimension();
    Predicate<Isometry> holdsAxis =
        plane -> axis != null && (d == 2 || plane.keeps(axis.direction()));
    Cage cage =
        axis == null
            ? rough
            : CyclicRepetition.repeated(
                rough, axis, target.mirrors().stream().filter(holdsAxis).findFirst().orElse(null));
    for (Isometry plane : target.mirrors()) {
      cage = cage == null || holdsAxis.test(plane) ? cage : halvedAndDoubled(cage, plane);
    }
    return cage;
  }

  static int[] reversed(int[] face, int offset) {
    return IntStream.range(0, face.length).map(i -> offset + face[face.length - 1 - i]).toArray();
  }

  /** The part of a cage above a plane, joined to its own image. Null if too little is there. */
  static @Nullable Cage halvedAndDoubled(Cage cage, Isometry plane) {
    return cage.topology().dimension() == 2 ? doubledLoop(cage, plane) : doubledShell(cage, plane);
  }

  private static @Nullable Cage doubledLoop(Cage cage, Isometry plane) {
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
            Vectors.flatten(
                Stream.concat(
                    Arrays.stream(run).mapToObj(at),
                    Arrays.stream(reversed(run, 0)).mapToObj(at).map(plane::point))));
  }

  /** A strip of quads joins each rim of the half to its image. */
  private static @Nullable Cage doubledShell(Cage cage, Isometry plane) {
    int count = cage.topology().vertexCount();
    IntFunction<double[]> at = v -> Vectors.at(cage.points(), v, 3);
    double edge = meanEdge(cage);
    Set<int[]> half =
        patch(
            cage,
            face ->
                Arrays.stream(face)
                        .mapToDouble(v -> plane.height(at.apply(v)))
                        .average()
                        .orElseThrow()
                    > 0.3 * edge);
    List<List<Integer>> rim = rim(half);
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
      double[] point =
          Vectors.plus(
              at.apply(v), Math.max(0, 0.2 * edge - plane.height(at.apply(v))), plane.normal());
      Vectors.addAt(points, v, 1, point);
      Vectors.addAt(points, count + v, 1, plane.point(point));
    }
    return new Cage(
            new Topology(3, doubled.toArray(int[][]::new), new double[2 * count], List.of()),
            points)
        .restrictedTo(doubled.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray());
  }

  static double meanEdge(Cage cage) {
    int d = cage.topology().dimension();
    return Arrays.stream(cage.topology().faces())
        .mapToDouble(
            face ->
                Vectors.distance(
                    Vectors.at(cage.points(), face[0], d), Vectors.at(cage.points(), face[1], d)))
        .average()
        .orElseThrow();
  }

  /** Some faces, and as many more as make their rim pass no vertex twice. */
  static Set<int[]> patch(Cage cage, Predicate<int[]> isChosen) {
    int[][] faces = cage.topology().faces();
    Set<int[]> patch =
        Arrays.stream(faces).filter(isChosen).collect(Collectors.toCollection(LinkedHashSet::new));
    for (Set<Integer> pinches = pinches(rim(patch));
        !pinches.isEmpty();
        pinches = pinches(rim(patch))) {
      Set<Integer> found = pinches;
      Arrays.stream(faces)
          .filter(face -> Arrays.stream(face).anyMatch(found::contains))
          .forEach(patch::add);
    }
    return patch;
  }

  static List<List<Integer>> rim(Collection<int[]> faces) {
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

  /** Keeps the symmetry that a cage has, as its points move. */
  static UnaryOperator<double[]> keeper(Cage cage, FitTarget target) {
    int d = cage.topology().dimension();
    List<Isometry> generators =
        Stream.concat(
                target.mirrors().stream(),
                Stream.ofNullable(target.cyclic()).map(axis -> axis.turn(1)))
            .toList();
    Orbits orbits = new Orbits(Orbits.listed(cage.points(), d), Orbits.SAME_POINT * target.cell());
    generators.forEach(orbits::tie);
    return points ->
        generators.isEmpty()
            ? points
            : Vectors.flatten(orbits.following(Orbits.listed(points, d), v -> true).stream());
  }
}
