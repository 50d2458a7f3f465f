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
import java.util.function.IntToDoubleFunction;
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
    if (topology.dimension() == 3 && isometry.reversesOrientation()) {
      int[][] faces =
          Arrays.stream(topology.faces()).map(face -> reversed(face, 0)).toArray(int[][]::new);
      topology = new Topology(3, faces, topology.corners(), List.of());
    }
    return new Cage(topology, isometry.points(cage.points()));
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
    IntFunction<double[]> at = i -> cage.point(i % count);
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
    List<double[]> loop = new ArrayList<>(Arrays.stream(run).mapToObj(at).toList());
    Arrays.stream(reversed(run, 0)).mapToObj(at).map(plane::point).forEach(loop::add);
    return run.length < 2 ? null : Cage.ofLoop(loop);
  }

  /** A strip of quads joins each rim of the half to its image. */
  private static @Nullable Cage doubledShell(Cage cage, Isometry plane) {
    int count = cage.topology().vertexCount();
    IntToDoubleFunction height = v -> plane.height(cage.point(v));
    double edge = meanEdge(cage);
    Set<int[]> half =
        patch(
            cage,
            face -> Arrays.stream(face).mapToDouble(height).average().orElseThrow() > 0.3 * edge);
    List<List<Integer>> rim = BoundaryEdges.of(half);
    if (rim.isEmpty()) {
      return null;
    }
    List<int[]> doubled = new ArrayList<>(half);
    half.forEach(face -> doubled.add(reversed(face, count)));
    rim.forEach(ends -> doubled.add(bridge(ends, count)));
    double[] points = new double[6 * count];
    for (int v = 0; v < count; v++) {
      double lift = Math.max(0, 0.2 * edge - height.applyAsDouble(v));
      double[] point = Vectors.plus(cage.point(v), lift, plane.normal());
      Vectors.addAt(points, v, 1, point);
      Vectors.addAt(points, count + v, 1, plane.point(point));
    }
    return Cage.ofFaces(doubled, points);
  }

  /** The quad between a boundary edge and its image, whose vertices are an offset further on. */
  static int[] bridge(List<Integer> ends, int offset) {
    return new int[] {ends.get(1), ends.get(0), offset + ends.get(0), offset + ends.get(1)};
  }

  static double meanEdge(Cage cage) {
    return Arrays.stream(cage.topology().faces())
        .mapToDouble(face -> Vectors.distance(cage.point(face[0]), cage.point(face[1])))
        .average()
        .orElseThrow();
  }

  /** Some faces, and as many more as make their rim pass no vertex twice. */
  static Set<int[]> patch(Cage cage, Predicate<int[]> isChosen) {
    int[][] faces = cage.topology().faces();
    Set<int[]> patch =
        Arrays.stream(faces).filter(isChosen).collect(Collectors.toCollection(LinkedHashSet::new));
    for (Set<Integer> pinches = pinches(patch); !pinches.isEmpty(); pinches = pinches(patch)) {
      Set<Integer> found = pinches;
      Arrays.stream(faces)
          .filter(face -> Arrays.stream(face).anyMatch(found::contains))
          .forEach(patch::add);
    }
    return patch;
  }

  /** The vertices that the boundary of some faces passes twice. */
  private static Set<Integer> pinches(Set<int[]> patch) {
    Set<Integer> seen = new HashSet<>();
    return BoundaryEdges.of(patch).stream()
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
    Orbits orbits = new Orbits(Vectors.listed(cage.points(), d), Orbits.SAME_POINT * target.cell());
    generators.forEach(orbits::tie);
    return points ->
        generators.isEmpty()
            ? points
            : Vectors.flatten(orbits.following(Vectors.listed(points, d), v -> true).stream());
  }
}
