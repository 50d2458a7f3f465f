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
import org.jspecify.annotations.Nullable;

/**
 * Extended B-splines (Höllig, Reif and Wipper). A B-spline with only a sliver of material in its
 * support would make the matrix ill-conditioned. It is called outer, and its coefficient is
 * extrapolated from a well-filled cell nearby: uⱼ = Σᵢ eᵢⱼ uᵢ. The other active B-splines are
 * inner, and are the unknowns. A field is "extended" once its outer coefficients are set. On a
 * refined level, the B-splines along its border are ghosts: their coefficients come from the level
 * before.
 */
public final class BasisExtension {
  /** A B-spline is outer if its fullest cell has under this fraction of a nearby one's material. */
  static final double MIN_RELATIVE_FRACTION = 0.1;

  /** How many cells beyond its support an outer B-spline looks for a cell to extrapolate from. */
  public static final int REACH = 2;

  /** A volume fraction below this is rounding error, or the tip of a sliver. */
  private static final double EMPTY = 1e-12;

  /** The relative fictitious density in thin walls, where there is no cell to extrapolate from. */
  private static final double FICTITIOUS_DENSITY = 1e-9;

  private static final byte INNER = 1;
  private static final byte OUTER = 2;
  private static final byte GHOST = 3;

  private final CutCells cells;
  private final SplineSpace space;
  private final byte[] states;

  /** For each node, the largest volume fraction in its support. */
  private final float[] maxFraction;

  private final List<Extrapolation> extrapolations = new ArrayList<>();
  private final Map<Integer, Extrapolation> extrapolationsByNode = new HashMap<>();
  private final int innerCount;

  /** Inner nodes with only slivers, for which there is no cell to extrapolate from. */
  private final BitSet thin = new BitSet();

  /** Those of them that lack such a cell only because it has been refined. */
  private final BitSet stranded = new BitSet();

  /** An outer node's coefficient, as a weighted sum of inner ones. */
  public record Extrapolation(int node, int[] sources, double[] weights) {
    static Extrapolation itself(int node) {
      return new Extrapolation(node, new int[] {node}, new double[] {1});
    }
  }

  /** For all of a level's cells. It adds fictitious material to those of thin walls. */
  static BasisExtension of(CutCells cells, BitSet ghosts, Workers workers) {
    BasisExtension extension = new BasisExtension(cells, ghosts, null, workers);
    extension.sliversOf(extension.thin).stream()
        .forEach(
            cell ->
                cells.addFictitiousMaterial(
                    cell, FICTITIOUS_DENSITY * Math.max(cells.volumeFraction(cell), 1e-3)));
    return extension;
  }

  /** For a view that has only the leaves among these cells. */
  BasisExtension onLeaves(CutCells leaves, BitSet ghosts, Workers workers) {
    return new BasisExtension(leaves, ghosts, this, workers);
  }

  private BasisExtension(
      CutCells cells, BitSet ghosts, @Nullable BasisExtension whole, Workers workers) {
    this.cells = cells;
    space = cells.space();
    states = new byte[space.nodeCount()];
    maxFraction = new float[space.nodeCount()];
    markActive();
    ghosts.stream().forEach(node -> states[node] = GHOST);
    int[] candidates =
        IntStream.range(0, states.length)
            .filter(node -> states[node] == INNER && maxFraction[node] < MIN_RELATIVE_FRACTION)
            .toArray();
    if (whole == null) {
      workers.forEach(candidates.length, 256, i -> markIfOuter(candidates[i]));
    } else {
      Arrays.stream(candidates).filter(whole::isOuter).forEach(node -> states[node] = OUTER);
    }
    @Nullable Extrapolation[] found = new Extrapolation[candidates.length];
    workers.forEach(
        candidates.length,
        256,
        i -> found[i] = isOuter(candidates[i]) ? extrapolation(candidates[i], whole) : null);
    for (int i = 0; i < candidates.length; i++) {
      int node = candidates[i];
      Extrapolation extrapolation = found[i];
      if (extrapolation != null) {
        extrapolations.add(extrapolation);
        extrapolationsByNode.put(node, extrapolation);
      } else {
        stranded.set(node, isOuter(node) && whole != null && !whole.thin.get(node));
        states[node] = INNER;
        thin.set(node);
      }
    }
    innerCount = (int) IntStream.range(0, states.length).filter(this::isInner).count();
  }

  private @Nullable Extrapolation extrapolation(int node, @Nullable BasisExtension whole) {
    Extrapolation known = whole == null ? null : whole.extrapolationsByNode.get(node);
    if (known != null && Arrays.stream(known.sources).allMatch(this::isIndependent)) {
      return known;
    }
    int source = sourceCell(node);
    return source < 0 ? null : extrapolation(node, source);
  }

  private BitSet sliversOf(BitSet nodes) {
    BitSet slivers = new BitSet();
    nodes.stream()
        .forEach(
            node ->
                space.forPiecesInSupport(
                    node,
                    0,
                    cell -> {
                      if (cells.isCut(cell) && space.uses(cell, node)) {
                        slivers.set(cell);
                      }
                    }));
    return slivers;
  }

  /** The slivers that refinement has cut off from every well-filled leaf. */
  BitSet strandedSlivers() {
    return sliversOf(stranded);
  }

  /** Whether a field has a coefficient at a node: it is inner, outer or a ghost. */
  boolean isActive(int node) {
    return states[node] != 0;
  }

  private boolean isIndependent(int node) {
    return states[node] == INNER || states[node] == GHOST;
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

  public List<Extrapolation> extrapolations() {
    return Collections.unmodifiableList(extrapolations);
  }

  /** A node's extrapolation if it is outer, or else the node itself. */
  public Extrapolation byInnerNodes(int node) {
    return isOuter(node)
        ? requireNonNull(extrapolationsByNode.get(node))
        : Extrapolation.itself(node);
  }

  /** Sets a vector's outer entries from its inner ones. */
  public void extend(double[] vector) {
    IntStream.range(0, space.dimension()).forEach(component -> extend(vector, component));
  }

  public void extend(double[] vector, int component) {
    int base = space.index(component, 0);
    for (Extrapolation extrapolation : extrapolations) {
      double sum = 0;
      for (int i = 0; i < extrapolation.sources.length; i++) {
        sum += extrapolation.weights[i] * vector[base + extrapolation.sources[i]];
      }
      vector[base + extrapolation.node] = sum;
    }
  }

  /** The transpose of {@link #extend}: moves the forces on outer nodes to inner ones. */
  public void reduce(double[] vector) {
    IntStream.range(0, space.dimension()).forEach(component -> reduce(vector, component));
  }

  public void reduce(double[] vector, int component) {
    int base = space.index(component, 0);
    for (Extrapolation extrapolation : extrapolations) {
      double force = vector[base + extrapolation.node];
      vector[base + extrapolation.node] = 0;
      for (int i = 0; i < extrapolation.sources.length; i++) {
        vector[base + extrapolation.sources[i]] += extrapolation.weights[i] * force;
      }
    }
  }

  private void markActive() {
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        markNodes(space.firstNode(cell), space.cellNodes(cell), (float) cells.volumeFraction(cell));
      }
    }
  }

  private void markNodes(int first, int[] offsets, float fill) {
    for (int offset : offsets) {
      states[first + offset] = INNER;
      if (fill > maxFraction[first + offset]) {
        maxFraction[first + offset] = fill;
      }
    }
  }

  private void markIfOuter(int node) {
    space.forPiecesInSupport(
        node,
        1,
        cell -> {
          if (maxFraction[node] < MIN_RELATIVE_FRACTION * cells.volumeFraction(cell)) {
            states[node] = OUTER;
          }
        });
  }

  /** The nearest cell that has only inner nodes and is not across a gap, or -1. */
  private int sourceCell(int node) {
    int[] own = {-1};
    space.forPiecesInSupport(
        node,
        0,
        cell ->
            own[0] =
                cells.isActive(cell)
                        && (own[0] < 0
                            || cells.volumeFraction(cell) > 1.001 * cells.volumeFraction(own[0]))
                        && space.uses(cell, node)
                    ? cell
                    : own[0]);
    int nearest = sourceCell(node, own[0], cell -> true);
    if (nearest < 0 || sharedNodes(own[0], nearest) > 0 || isIsolatedSliver(own[0])) {
      return nearest;
    }
    IntStream.Builder near = IntStream.builder();
    space.forPiecesInSupport(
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
    return sourceCell(
        node, own[0], cell -> connected.contains(cell) && sharedNodes(own[0], cell) >= 0);
  }

  /**
   * Whether a cell and all its neighbours are practically empty. It is then tied to the nearest
   * cell, even across a gap, lest it float.
   */
  private boolean isIsolatedSliver(int cell) {
    if (cells.volumeFraction(cell) >= EMPTY) {
      return false;
    }
    boolean[] touches = {false};
    space.graph().forNeighbours(cell, other -> touches[0] |= cells.volumeFraction(other) >= EMPTY);
    return !touches[0];
  }

  /** How many nodes two cells share, or -1 if they use different copies of one. */
  private int sharedNodes(int cell, int other) {
    int shared = 0;
    int first = space.firstNode(cell);
    int otherFirst = space.firstNode(other);
    for (int offset : space.cellNodes(cell)) {
      int at =
          Arrays.binarySearch(
              space.latticeOffsets(other), space.original(first + offset) - otherFirst);
      if (at >= 0 && otherFirst + space.cellNodes(other)[at] != first + offset) {
        return -1;
      }
      shared += at >= 0 ? 1 : 0;
    }
    return shared;
  }

  /** The allowed cell that is nearest to the node's material and needs the least extrapolation. */
  private int sourceCell(int node, int own, IntPredicate isAllowed) {
    int[] material = space.cellPosition(own);
    int[] position = space.nodePosition(node);
    int[] best = {-1};
    double[] leastCost = {Double.POSITIVE_INFINITY};
    space.forPiecesInSupport(
        node,
        REACH,
        cell -> {
          if (cells.volumeFraction(cell) > maxFraction[node]) {
            int[] at = space.cellPosition(cell);
            double cost = -cells.volumeFraction(cell);
            for (int a = 0; a < 3; a++) {
              int beyond =
                  Math.max(
                      0,
                      Math.max(at[a] - position[a], position[a] - at[a] - space.axis(a).degree()));
              cost += (at[a] - material[a]) * (at[a] - material[a]) + 2 * beyond * beyond;
            }
            if (cost < leastCost[0] - 1e-4 && hasNoOuterNodes(cell) && isAllowed.test(cell)) {
              leastCost[0] = cost;
              best[0] = cell;
            }
          }
        });
    return best[0];
  }

  /** Whether none of a cell's nodes is outer. */
  public boolean hasNoOuterNodes(int cell) {
    int first = space.firstNode(cell);
    for (int offset : space.cellNodes(cell)) {
      if (!isIndependent(first + offset)) {
        return false;
      }
    }
    return true;
  }

  private Extrapolation extrapolation(int node, int cell) {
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
    double[] weights = new double[space.nodesPerCell()];
    CellGaussPoints.addProduct(weights, 1, along[0], along[1], along[2]);
    int[] sources = new int[weights.length];
    int used = 0;
    for (int n = 0; n < weights.length; n++) {
      sources[used] = space.firstNode(cell) + space.cellNodes(cell)[n];
      weights[used] = weights[n];
      used += weights[n] != 0 ? 1 : 0;
    }
    return new Extrapolation(node, Arrays.copyOf(sources, used), Arrays.copyOf(weights, used));
  }
}
