package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.jspecify.annotations.Nullable;

/** Makes a cage that goes round an axis exactly cyclic, by repeating one sector of it. */
final class CyclicRepetition {
  /** In edges: faces that are nearer to a side of the sector make way for the seam. */
  private static final double SEAM = 0.3;

  /** In edges: how far vertices keep from those sides. */
  private static final double CLEARANCE = 0.2;

  /** In edges: what a triangle in a seam costs, beside the length of its rungs. */
  private static final double TRIANGLE = 1;

  /**
   * The places around the axis at which a sector is tried. A side that grazes the surface makes a
   * poor seam.
   */
  private static final int PHASES = 7;

  private final Cage cage;
  private final CyclicAxis axis;
  private final boolean isMirrored;
  private final double start;
  private final double width;
  private final int count;
  private final double edge;
  private final List<Isometry> copies = new ArrayList<>();
  private double[] points = {};
  private double seams;

  /** With a mirror through the axis, half a sector is taken, which starts in its plane. */
  private CyclicRepetition(Cage cage, CyclicAxis axis, @Nullable Isometry mirror, double start) {
    this.cage = cage;
    this.axis = axis;
    this.start = start;
    isMirrored = mirror != null;
    width = axis.pitch() / (isMirrored ? 2 : 1);
    count = cage.topology().vertexCount();
    edge = Mirroring.meanEdge(cage);
    for (int k = 0; k < axis.count(); k++) {
      copies.add(axis.turn(k));
      if (mirror != null) {
        copies.add(axis.turn(k + 1).after(mirror));
      }
    }
  }

  /** Null if no sector has the cage's genus. */
  static @Nullable Cage repeated(Cage cage, CyclicAxis axis, @Nullable Isometry mirror) {
    if (cage.topology().dimension() == 2) {
      Cage loop = mirror == null ? cage : Mirroring.halvedAndDoubled(cage, mirror);
      return loop == null ? null : new CyclicRepetition(loop, axis, mirror, 0).loop();
    }
    Cage best = null;
    double least = Double.MAX_VALUE;
    int phases = mirror == null ? PHASES : 2 * axis.count();
    for (int i = 0; i < phases; i++) {
      // Each half sector is bounded by mirrors, but only every other has the given one's kind at
      // its start.
      CyclicRepetition sectors =
          mirror == null
              ? new CyclicRepetition(cage, axis, null, i * axis.pitch() * (1 + 1.0 / PHASES))
              : new CyclicRepetition(
                  cage,
                  axis,
                  axis.turn(i).after(mirror),
                  axis.polar(Vectors.plus(axis.point(), 1, mirror.normal()))[1]
                      + Math.PI / 2
                      + i * axis.pitch() / 2);
      Cage whole = sectors.shell();
      if (whole != null && sectors.seams < least) {
        best = whole;
        least = sectors.seams;
      }
    }
    return best;
  }

  /** The loop runs anticlockwise, and starts at the mirror if there is one. */
  private Cage loop() {
    int taken =
        Math.max(
            axis.count() == 2 && !isMirrored ? 2 : 1, Math.round((float) count / copies.size()));
    List<double[]> loop = new ArrayList<>();
    for (Isometry copy : copies) {
      for (int i = 0; i < taken; i++) {
        loop.add(copy.point(cage.point(copy.reversesOrientation() ? taken - 1 - i : i)));
      }
    }
    return Cage.ofLoop(loop);
  }

  /** A point's radius, its angle from the sector's middle, and its height. */
  private double[] polar(double[] point) {
    double[] polar = axis.polar(point);
    polar[1] = Math.IEEEremainder(polar[1] - start - width / 2, 2 * Math.PI);
    return polar;
  }

  private static double[] middle(double[] all, int... chosen) {
    double[] sum = new double[3];
    Arrays.stream(chosen)
        .forEach(v -> Vectors.addAt(sum, 0, 1.0 / chosen.length, Vectors.at(all, v, 3)));
    return sum;
  }

  /** The largest angle from the middle, at a radius, that keeps so many edges from the sides. */
  private double reach(double radius, double edges) {
    return width / 2 - Math.min(edges * edge / radius, edges * width);
  }

  /** Turns a point about the axis until it is within the sector, and clear of its sides. */
  private double[] clamp(double[] point) {
    double[] polar = polar(point);
    double most = reach(polar[0], CLEARANCE);
    return axis.cartesian(
        polar[0], start + width / 2 + Scalars.clamp(polar[1], -most, most), polar[2]);
  }

  private @Nullable Cage shell() {
    Set<int[]> patch =
        Mirroring.patch(
            cage,
            face -> {
              double[] polar = polar(middle(cage.points(), face));
              return Math.abs(polar[1]) < reach(polar[0], SEAM);
            });
    double[] clamped = Vectors.flatten(Vectors.listed(cage.points(), 3).stream().map(this::clamp));
    points = Vectors.flatten(copies.stream().map(copy -> copy.points(clamped)));
    List<int[]> sector = new ArrayList<>(patch);
    if (isMirrored) {
      patch.forEach(face -> sector.add(Mirroring.reversed(face, count)));
      for (List<Integer> ends : BoundaryEdges.of(patch)) {
        sector.add(Mirroring.bridge(ends, count * (isAhead(ends) ? 1 : copies.size() - 1)));
      }
      seams = sector.size() / (1.0 + patch.size());
    } else {
      zip(BoundaryEdges.of(patch), sector);
    }
    int total = count * copies.size();
    List<int[]> faces = new ArrayList<>();
    for (int k = 0; k < axis.count(); k++) {
      int offset = k * total / axis.count();
      sector.forEach(
          face -> faces.add(Arrays.stream(face).map(v -> (v + offset) % total).toArray()));
    }
    // What stays open goes round the axis.
    for (List<Integer> loop : BoundaryEdges.chains(BoundaryEdges.of(faces))) {
      faces.add(Mirroring.reversed(loop.stream().skip(1).mapToInt(Integer::intValue).toArray(), 0));
    }
    Cage whole = Cage.ofFaces(faces, points);
    return !patch.isEmpty()
            && isManifold(whole.topology())
            && euler(whole.topology()) == euler(cage.topology())
        ? whole
        : null;
  }

  private boolean isAhead(List<Integer> ends) {
    return polar(middle(points, ends.get(0), ends.get(1)))[1] > 0;
  }

  private static boolean isClosed(List<Integer> chain) {
    return chain.get(0).equals(chain.get(chain.size() - 1));
  }

  private double distance(int from, int to) {
    return Vectors.distance(Vectors.at(points, from, 3), Vectors.at(points, to, 3)) / edge;
  }

  /** The Hausdorff distance between two chains, in edges. */
  private double apart(List<Integer> one, List<Integer> other) {
    return Math.max(farthest(one, other), farthest(other, one));
  }

  private double farthest(List<Integer> from, List<Integer> to) {
    return from.stream()
        .mapToDouble(v -> to.stream().mapToDouble(w -> distance(v, w)).min().orElseThrow())
        .max()
        .orElseThrow();
  }

  /** Joins each piece of the rim that is ahead to the next sector's piece behind. */
  private void zip(List<List<Integer>> rim, List<int[]> faces) {
    List<List<Integer>> behind =
        BoundaryEdges.chains(
            rim.stream()
                .filter(ends -> !isAhead(ends))
                .map(ends -> List.of(count + ends.get(1), count + ends.get(0)))
                .toList());
    for (List<Integer> ahead : BoundaryEdges.chains(rim.stream().filter(this::isAhead).toList())) {
      List<Integer> other =
          behind.stream()
              .filter(chain -> isClosed(chain) == isClosed(ahead))
              .min(Comparator.comparingDouble(chain -> apart(ahead, chain)))
              .orElse(null);
      if (other != null) {
        behind.remove(other);
        seams = Math.max(seams, apart(ahead, other));
        if (isClosed(other)) {
          other.remove(0);
          int nearest =
              Scalars.argMin(
                  IntStream.range(0, other.size()), i -> distance(ahead.get(0), other.get(i)));
          Collections.rotate(other, -nearest);
          other.add(other.get(0));
        }
        zip(ahead, other, faces);
      }
    }
  }

  /**
   * The strip with the shortest rungs between two chains that run the same way, by dynamic
   * programming.
   */
  private void zip(List<Integer> one, List<Integer> other, List<int[]> faces) {
    double[][] costs = new double[one.size()][other.size()];
    int[][] moves = new int[one.size()][other.size()];
    for (int i = 0; i < one.size(); i++) {
      for (int j = i == 0 ? 1 : 0; j < other.size(); j++) {
        costs[i][j] = Double.MAX_VALUE;
        // A move's two bits say which chains it goes along.
        for (int move = 1; move <= 3; move++) {
          double cost =
              i < move % 2 || j < move / 2
                  ? Double.MAX_VALUE
                  : costs[i - move % 2][j - move / 2]
                      + distance(one.get(i), other.get(j))
                      + (move == 3 ? 0 : TRIANGLE);
          if (cost < costs[i][j]) {
            costs[i][j] = cost;
            moves[i][j] = move;
          }
        }
      }
    }
    for (int i = one.size() - 1, j = other.size() - 1; i + j > 0; ) {
      int move = moves[i][j];
      faces.add(
          IntStream.of(one.get(i), one.get(i - move % 2), other.get(j - move / 2), other.get(j))
              .distinct()
              .toArray());
      i -= move % 2;
      j -= move / 2;
    }
  }

  /** Each edge is passed once each way, and each vertex has three or more. */
  private static boolean isManifold(Topology topology) {
    Set<List<Integer>> edges = new HashSet<>();
    return Arrays.stream(topology.faces())
            .allMatch(
                face ->
                    face.length > 2
                        && IntStream.range(0, face.length)
                            .allMatch(
                                i -> edges.add(List.of(face[i], face[(i + 1) % face.length]))))
        && edges.stream().allMatch(ends -> edges.contains(List.of(ends.get(1), ends.get(0))))
        && Arrays.stream(new CageAdjacency(topology).neighbours())
            .allMatch(around -> around.length > 2);
  }

  private static int euler(Topology topology) {
    return topology.vertexCount()
        + topology.faces().length
        - Arrays.stream(topology.faces()).mapToInt(face -> face.length).sum() / 2;
  }
}
