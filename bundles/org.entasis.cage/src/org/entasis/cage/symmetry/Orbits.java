package org.entasis.cage.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.geometry.Vectors;

/**
 * Partitions control points into the orbits of a symmetry group. The points of an orbit share one
 * set of design variables.
 */
public final class Orbits {
  /** As a fraction of the diagonal. Studies give coordinates to about six digits. */
  public static final double SAME_POINT = 1e-5;

  /** A direction that no mesh lines up with. Sorting along it leaves few points to compare. */
  private static final double[] SKEW = {0.7549, 0.5698, 0.3247};

  /** A unit direction with less than this left, beyond the barred ones, bars nothing new. */
  private static final double INDEPENDENT = 1e-6;

  private final List<double[]> points;
  private final double tolerance;
  private final List<Tie> ties = new ArrayList<>();
  private final Map<Integer, double[]> rulings = new HashMap<>();

  /** A point, and what turns the motion of the first in its orbit into its own. */
  public record Member(int point, Isometry turn) {}

  /**
   * @param barred orthonormal directions in which the first member cannot move
   */
  public record Orbit(List<Member> members, OrthonormalBasis barred) {

    public void bar(double[] direction) {
      barred.add(direction, INDEPENDENT);
    }
  }

  /** Each point's partner, or -1. */
  private record Tie(Isometry turn, int[] partners) {}

  /** Points that are nearer than the tolerance are the same. */
  public Orbits(List<double[]> points, double tolerance) {
    this.points = points;
    this.tolerance = tolerance;
  }

  private static double key(double[] point) {
    return Vectors.dot(point, Vectors.unit(Arrays.copyOf(SKEW, point.length)));
  }

  /** For any place, the positions in a list of the points that are there, nearest first. */
  private Function<double[], List<Integer>> finder(List<double[]> among) {
    TreeMap<Double, List<Integer>> sorted = new TreeMap<>();
    IntStream.range(0, among.size())
        .forEach(i -> sorted.computeIfAbsent(key(among.get(i)), key -> new ArrayList<>()).add(i));
    return place ->
        sorted.subMap(key(place) - tolerance, key(place) + tolerance).values().stream()
            .flatMap(List::stream)
            .filter(other -> Vectors.distance(among.get(other), place) <= tolerance)
            .sorted(Comparator.comparingDouble(other -> Vectors.distance(among.get(other), place)))
            .toList();
  }

  /** Ties each point to its image. Returns the first that has none. */
  public OptionalInt tie(Isometry isometry) {
    Function<double[], List<Integer>> finder = finder(points);
    int[] partners =
        points.stream()
            .mapToInt(point -> finder.apply(isometry.point(point)).stream().findFirst().orElse(-1))
            .toArray();
    ties.add(new Tie(isometry, partners));
    return IntStream.range(0, partners.length).filter(i -> partners[i] < 0).findFirst();
  }

  /**
   * Ties those of a range of points that are on one line along a unit direction, and lets them move
   * only across it.
   */
  public void tieAlong(double[] direction, int from, int to) {
    List<double[]> flat =
        points.subList(from, to).stream()
            .map(point -> Vectors.perpendicularPart(point, direction))
            .toList();
    Function<double[], List<Integer>> finder = finder(flat);
    int[] partners = new int[points.size()];
    Arrays.fill(partners, -1);
    for (int i = from; i < to; i++) {
      List<Integer> line = finder.apply(flat.get(i - from)).stream().sorted().toList();
      partners[i] = from + line.get((line.indexOf(i - from) + 1) % line.size());
      rulings.put(i, direction);
    }
    ties.add(new Tie(Isometry.identity(direction.length), partners));
  }

  public List<Orbit> all() {
    List<Orbit> orbits = new ArrayList<>();
    Map<Integer, Isometry> turns = new HashMap<>();
    for (int seed = 0; seed < points.size(); seed++) {
      if (!turns.containsKey(seed)) {
        orbits.add(orbit(seed, turns));
      }
    }
    return orbits;
  }

  /** Where two ways lead to one point, a motion must come out the same by both. */
  private Orbit orbit(int seed, Map<Integer, Isometry> turns) {
    Member first = new Member(seed, Isometry.identity(points.get(seed).length));
    Orbit orbit = new Orbit(new ArrayList<>(List.of(first)), new OrthonormalBasis());
    turns.put(seed, first.turn);
    for (int i = 0; i < orbit.members.size(); i++) {
      Member member = orbit.members.get(i);
      Optional.ofNullable(rulings.get(member.point))
          .map(member.turn::inverseVector)
          .ifPresent(orbit::bar);
      for (Tie tie : ties.stream().filter(each -> each.partners[member.point] >= 0).toList()) {
        Isometry turn = tie.turn.after(member.turn);
        Isometry known = turns.putIfAbsent(tie.partners[member.point], turn);
        if (known == null) {
          orbit.members.add(new Member(tie.partners[member.point], turn));
        } else {
          IntStream.range(0, turn.shift().length)
              .forEach(a -> orbit.bar(Vectors.minus(turn.matrix()[a], known.matrix()[a])));
        }
      }
    }
    return orbit;
  }

  /**
   * The points, once each orbit has made the mean motion of those members that count.
   *
   * @param moved where each point is to go
   */
  public List<double[]> following(List<double[]> moved, IntPredicate counts) {
    List<double[]> result = new ArrayList<>(points);
    for (Orbit orbit : all()) {
      List<Member> leaders =
          orbit.members.stream().filter(member -> counts.test(member.point)).toList();
      double[] mean = new double[points.get(0).length];
      for (Member leader : leaders) {
        double[] motion = Vectors.minus(moved.get(leader.point), points.get(leader.point));
        Vectors.addAt(mean, 0, 1.0 / leaders.size(), leader.turn.inverseVector(motion));
      }
      for (Member member : orbit.members) {
        double[] motion = member.turn.vector(orbit.barred.orthogonalPart(mean));
        result.set(member.point, Vectors.plus(points.get(member.point), 1, motion));
      }
    }
    return result;
  }
}
