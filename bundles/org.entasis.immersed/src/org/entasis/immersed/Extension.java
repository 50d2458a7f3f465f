package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/**
 * Höllig's extension. A function with only a sliver of the body under it is outer: its coefficient
 * is extrapolated from the inner functions of a well-filled cell nearby. The others that touch the
 * body are inner, and are the unknowns.
 */
public final class Extension {
  /** A function is outer if its fullest cell has less than this share of a neighbour's material. */
  static final double LEAST_FILL = 0.1;

  /** How many cells beyond its own a function looks for a cell to be tied to. */
  public static final int REACH = 2;

  /** A fill below this is rounding, or the tip of a sliver. */
  private static final double EMPTY = 1e-12;

  private static final double PADDING = 1e-9;
  private static final byte INNER = 1;
  private static final byte OUTER = 2;

  private final CutCells cells;
  private final SplineSpace space;
  private final byte[] states;
  private final float[] fullest;
  private final List<Tie> ties = new ArrayList<>();
  private final Map<Integer, Tie> tiesByNode = new HashMap<>();
  private final int innerCount;

  /** An outer node's coefficient, as a sum over inner ones. */
  public record Tie(int node, int[] anchors, double[] weights) {}

  Extension(CutCells cells, Workers workers) {
    this.cells = cells;
    space = cells.space();
    states = new byte[space.nodeCount()];
    fullest = new float[space.nodeCount()];
    markActive();
    int[] weak =
        IntStream.range(0, states.length)
            .filter(node -> states[node] == INNER && fullest[node] < LEAST_FILL)
            .toArray();
    workers.forRanges(
        weak.length, 256, (from, to) -> Arrays.stream(weak, from, to).forEach(this::markIfOuter));
    int[] anchors = new int[weak.length];
    workers.forRanges(
        weak.length,
        256,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(i -> anchors[i] = isOuter(weak[i]) ? anchorCell(weak[i]) : -1));
    BitSet thin = new BitSet();
    for (int i = 0; i < weak.length; i++) {
      if (anchors[i] >= 0) {
        Tie tie = tie(weak[i], anchors[i]);
        ties.add(tie);
        tiesByNode.put(weak[i], tie);
      } else {
        states[weak[i]] = INNER;
        int node = weak[i];
        space.forPiecesUnder(
            node,
            0,
            cell -> {
              if (cells.isCut(cell) && space.uses(cell, node)) {
                thin.set(cell);
              }
            });
      }
    }
    thin.stream().forEach(cell -> cells.pad(cell, PADDING * Math.max(cells.fill(cell), 1e-3)));
    innerCount = (int) IntStream.range(0, states.length).filter(this::isInner).count();
  }

  public boolean isInner(int node) {
    return states[node] == INNER;
  }

  public boolean isOuter(int node) {
    return states[node] == OUTER;
  }

  public int innerCount() {
    return innerCount;
  }

  public List<Tie> ties() {
    return Collections.unmodifiableList(ties);
  }

  public Tie tieOf(int outerNode) {
    return requireNonNull(tiesByNode.get(outerNode));
  }

  /** Sets a vector's outer entries from its inner ones. */
  public void extend(double[] vector) {
    IntStream.range(0, space.dimension()).forEach(component -> extend(vector, component));
  }

  public void extend(double[] vector, int component) {
    int base = space.index(component, 0);
    for (Tie tie : ties) {
      double sum = 0;
      for (int i = 0; i < tie.anchors.length; i++) {
        sum += tie.weights[i] * vector[base + tie.anchors[i]];
      }
      vector[base + tie.node] = sum;
    }
  }

  /** The transpose: hands the forces on outer nodes to inner ones. */
  public void fold(double[] vector) {
    IntStream.range(0, space.dimension()).forEach(component -> fold(vector, component));
  }

  public void fold(double[] vector, int component) {
    int base = space.index(component, 0);
    for (Tie tie : ties) {
      double force = vector[base + tie.node];
      vector[base + tie.node] = 0;
      for (int i = 0; i < tie.anchors.length; i++) {
        vector[base + tie.anchors[i]] += tie.weights[i] * force;
      }
    }
  }

  private void markActive() {
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        markNodes(space.firstNode(cell), space.cellNodes(cell), (float) cells.fill(cell));
      }
    }
  }

  private void markNodes(int first, int[] offsets, float fill) {
    for (int offset : offsets) {
      states[first + offset] = INNER;
      if (fill > fullest[first + offset]) {
        fullest[first + offset] = fill;
      }
    }
  }

  private void markIfOuter(int node) {
    space.forPiecesUnder(
        node,
        1,
        cell -> {
          if (fullest[node] < LEAST_FILL * cells.fill(cell)) {
            states[node] = OUTER;
          }
        });
  }

  /** The nearest cell that has only inner functions and is not across a gap, or -1. */
  private int anchorCell(int node) {
    int[] own = {-1};
    space.forPiecesUnder(
        node,
        0,
        cell ->
            own[0] =
                cells.isActive(cell)
                        && (own[0] < 0 || cells.fill(cell) > 1.001 * cells.fill(own[0]))
                        && space.uses(cell, node)
                    ? cell
                    : own[0]);
    int nearest = anchorCell(node, own[0], cell -> true);
    if (nearest < 0 || sharedNodes(own[0], nearest) > 0 || isGrazed(own[0])) {
      return nearest;
    }
    IntStream.Builder near = IntStream.builder();
    space.forPiecesUnder(
        node,
        REACH,
        cell -> {
          if (cells.isActive(cell)) {
            near.add(cell);
          }
        });
    Set<Integer> connected =
        space.graph().components(near.build().toArray()).stream()
            .filter(group -> Arrays.stream(group).anyMatch(cell -> cell == own[0]))
            .flatMap(group -> Arrays.stream(group).boxed())
            .collect(Collectors.toSet());
    return anchorCell(
        node, own[0], cell -> connected.contains(cell) && sharedNodes(own[0], cell) >= 0);
  }

  /** Such a cell touches no other, and would float unless it were tied to whatever is nearest. */
  private boolean isGrazed(int cell) {
    if (cells.fill(cell) >= EMPTY) {
      return false;
    }
    boolean[] touches = {false};
    space.graph().forNeighbours(cell, other -> touches[0] |= cells.fill(other) >= EMPTY);
    return !touches[0];
  }

  /** How many nodes two cells share, or -1 if they use different copies of one. */
  private int sharedNodes(int cell, int other) {
    int shared = 0;
    int first = space.firstNode(cell);
    int otherFirst = space.firstNode(other);
    for (int offset : space.cellNodes(cell)) {
      int at = Arrays.binarySearch(space.cellNodes(), space.original(first + offset) - otherFirst);
      if (at >= 0 && otherFirst + space.cellNodes(other)[at] != first + offset) {
        return -1;
      }
      shared += at >= 0 ? 1 : 0;
    }
    return shared;
  }

  /** Near the node's own material, and with little to extrapolate. */
  private int anchorCell(int node, int own, IntPredicate isAllowed) {
    int[] material = space.cellPosition(own);
    int[] position = space.nodePosition(node);
    int[] best = {-1};
    double[] least = {Double.POSITIVE_INFINITY};
    space.forPiecesUnder(
        node,
        REACH,
        cell -> {
          if (cells.fill(cell) > fullest[node]) {
            int[] at = space.cellPosition(cell);
            double cost = -cells.fill(cell);
            for (int a = 0; a < 3; a++) {
              int beyond =
                  Math.max(
                      0,
                      Math.max(at[a] - position[a], position[a] - at[a] - space.axis(a).degree()));
              cost += (at[a] - material[a]) * (at[a] - material[a]) + 2 * beyond * beyond;
            }
            if (cost < least[0] - 1e-4 && hasOnlyInnerNodes(cell) && isAllowed.test(cell)) {
              least[0] = cost;
              best[0] = cell;
            }
          }
        });
    return best[0];
  }

  /** Whether none of a cell's nodes is outer. */
  public boolean hasOnlyInnerNodes(int cell) {
    int first = space.firstNode(cell);
    for (int offset : space.cellNodes(cell)) {
      if (!isInner(first + offset)) {
        return false;
      }
    }
    return true;
  }

  private Tie tie(int node, int cell) {
    int[] at = space.cellPosition(cell);
    int[] position = space.nodePosition(node);
    double[][] along = new double[3][];
    for (int a = 0; a < 3; a++) {
      SplineAxis axis = space.axis(a);
      int within = position[a] - at[a];
      along[a] =
          within >= 0 && within <= axis.degree()
              ? Vectors.axis(axis.degree() + 1, within)
              : axis.coefficientsAt(at[a], axis, position[a]);
    }
    double[] weights = new double[space.cellNodes().length];
    CellPoints.addProduct(weights, 1, along[0], along[1], along[2]);
    int[] anchors = new int[weights.length];
    int used = 0;
    for (int n = 0; n < weights.length; n++) {
      anchors[used] = space.firstNode(cell) + space.cellNodes(cell)[n];
      weights[used] = weights[n];
      used += weights[n] != 0 ? 1 : 0;
    }
    return new Tie(node, Arrays.copyOf(anchors, used), Arrays.copyOf(weights, used));
  }
}
