package org.example.calculix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotions;

/** What the supports hold at each node: an axis, which may move, or else a direction. */
final class Holds {
  /**
   * A direction that leaves less than this beside those that a node has already is held by them.
   */
  private static final double INDEPENDENT = 0.1;

  private final Problem problem;
  private final Mesh mesh;
  private final int dimension;

  /** By node. Its axes come first. */
  private final Map<Integer, List<Hold>> holds = new TreeMap<>();

  /**
   * @param restraint its position, or -1 where it only stops a drift
   * @param row the direction, less what earlier holds of the node have of it
   * @param pivot the axis that it determines
   */
  private record Hold(int restraint, double[] direction, double[] row, int pivot, double motion) {}

  Holds(Problem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    dimension = problem.dimension();
    IntStream.range(0, problem.restraints().size())
        .boxed()
        .sorted(Comparator.comparing(r -> problem.restraints().get(r).directions() != null))
        .forEach(this::hold);
  }

  /** The middle of a chord lies a little off a curved support. */
  private void hold(int index) {
    Restraint restraint = problem.restraints().get(index);
    FacetTree patch = restraint.surface().tree();
    FacetTree body = problem.surface().tree();
    for (int n = 0; n < mesh.nodes.size(); n++) {
      double[] node = mesh.nodes.get(n);
      FacetTree.Hit hit = patch.nearestWithin(node, (dimension == 2 ? 1e-6 : 0.1) * mesh.size);
      if (hit != null && hit.distance() <= body.nearest(node).distance() + 1e-6 * mesh.size) {
        for (double[] direction : restraint.heldAt(node)) {
          add(n, index, direction, Vectors.dot(direction, restraint.displacement()));
        }
      }
    }
  }

  private void add(int node, int restraint, double[] direction, double motion) {
    List<Hold> known = holds.computeIfAbsent(node, key -> new ArrayList<>());
    double[] row = direction.clone();
    double rest = motion;
    for (Hold earlier : known) {
      double share = row[earlier.pivot] / earlier.row[earlier.pivot];
      Vectors.addAt(row, 0, -share, earlier.row);
      rest -= share * earlier.motion;
    }
    if (Vectors.largestMagnitude(row) > INDEPENDENT) {
      known.add(new Hold(restraint, direction, row, largest(row), rest));
    }
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(values[i])))
        .orElseThrow();
  }

  /**
   * Holds one unknown for each free motion, by elimination. Loads that balance feel none of them.
   */
  void stopDrift(RigidMotions piece) {
    Box bounds = piece.piece().bounds().grown(1e-6 * mesh.size);
    List<double[]> motions =
        new ArrayList<>(
            piece.free().stream()
                .map(
                    motion ->
                        mesh.nodes.stream()
                            .flatMapToDouble(
                                node ->
                                    Arrays.stream(
                                        bounds.contains(node) ? motion.at(node) : new double[3],
                                        0,
                                        dimension))
                            .toArray())
                .toList());
    while (!motions.isEmpty()) {
      double[] motion = motions.remove(0);
      int largest = largest(motion);
      add(largest / dimension, -1, Vectors.axis(dimension, largest % dimension), 0);
      motions.replaceAll(other -> Vectors.plus(other, -other[largest] / motion[largest], motion));
    }
  }

  private boolean isAxis(Hold hold) {
    return Arrays.stream(hold.row).filter(entry -> entry != 0).count() == 1;
  }

  /** The lines for the slanted ones. Each equation names the unknown that it determines first. */
  String equations() {
    StringBuilder text = new StringBuilder();
    holds.forEach(
        (node, own) ->
            own.stream()
                .filter(hold -> !isAxis(hold))
                .forEach(
                    hold -> {
                      // An earlier hold may have moved, so the equation is the direction itself
                      // wherever that can determine the same unknown.
                      double[] row = hold.motion != 0 ? hold.direction : hold.row;
                      text.append(
                          Deck.equation(
                              IntStream.range(0, dimension)
                                  .boxed()
                                  .sorted(Comparator.comparing(a -> a != hold.pivot))
                                  .filter(a -> row[a] != 0)
                                  .map(a -> Deck.term(node, a, row[a]))
                                  .toList()));
                    }));
    return text.toString();
  }

  /** The lines for the axes, which have moved a factor times as far as they should. */
  String boundaries(double factor) {
    StringBuilder text = new StringBuilder("*BOUNDARY\n");
    holds.forEach(
        (node, own) ->
            own.stream()
                .filter(this::isAxis)
                .forEach(
                    hold ->
                        text.append(
                            (node + 1)
                                + ","
                                + (hold.pivot + 1)
                                + ","
                                + (hold.pivot + 1)
                                + ","
                                + Deck.number(factor * hold.motion / hold.row[hold.pivot])
                                + "\n")));
    return text.toString();
  }

  /** Shares the force at each held node among the restraints that hold it. */
  List<Resultant> reactions(double[] forces) {
    List<Resultant> sums =
        Stream.generate(Resultant::new).limit(problem.restraints().size()).toList();
    holds.forEach(
        (node, own) -> {
          double[] rest = Vectors.at(forces, node, dimension);
          // The rows are in echelon form, so each one's share is what is left at its pivot. It is
          // then handed back to the directions.
          double[] shares = new double[own.size()];
          for (int i = 0; i < shares.length; i++) {
            shares[i] = rest[own.get(i).pivot] / own.get(i).row[own.get(i).pivot];
            rest = Vectors.plus(rest, -shares[i], own.get(i).row);
          }
          for (int i = shares.length - 1; i >= 0; i--) {
            Hold hold = own.get(i);
            double[] taken = hold.direction.clone();
            for (int j = 0; j < i; j++) {
              double share = taken[own.get(j).pivot] / own.get(j).row[own.get(j).pivot];
              Vectors.addAt(taken, 0, -share, own.get(j).row);
              shares[j] -= shares[i] * share;
            }
            if (hold.restraint >= 0) {
              sums.get(hold.restraint)
                  .add(mesh.nodes.get(node), Vectors.times(shares[i], hold.direction));
            }
          }
        });
    return sums;
  }
}
