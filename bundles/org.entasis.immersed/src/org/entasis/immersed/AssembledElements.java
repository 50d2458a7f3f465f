package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;

/**
 * The element matrices of all leaves in terms of the unknowns: the plain assembly, which the
 * matrix-free operator is tested against. Nodes are numbered through all levels.
 */
final class AssembledElements {
  private final HierarchicalModel model;
  private final int[] firstNodes;

  /** For each level, the nodes that are not unknowns, as weighted sums of those that are. */
  private final List<Map<Integer, BasisExtension.Extrapolation>> dependents = new ArrayList<>();

  AssembledElements(HierarchicalModel model) {
    this.model = model;
    firstNodes = new int[model.leaves().size() + 1];
    for (int l = 0; l < model.leaves().size(); l++) {
      HierarchicalSpace.Level level = model.space().levels().get(l);
      firstNodes[l + 1] = firstNodes[l] + level.space().nodeCount();
      Map<Integer, BasisExtension.Extrapolation> own = new HashMap<>();
      dependents.add(own);
      for (int ghost : level.ghosts()) {
        own.put(ghost, expanded(l - 1, requireNonNull(level.insertion()).rowOf(ghost)));
      }
      for (BasisExtension.Extrapolation outer : level.leaves().extension().extrapolations()) {
        own.put(outer.node(), expanded(l, outer));
      }
    }
  }

  private BasisExtension.Extrapolation expanded(int level, BasisExtension.Extrapolation sum) {
    Map<Integer, Double> weights = new TreeMap<>();
    for (int i = 0; i < sum.sources().length; i++) {
      BasisExtension.Extrapolation term = byUnknowns(level, sum.sources()[i]);
      for (int t = 0; t < term.sources().length; t++) {
        weights.merge(term.sources()[t], sum.weights()[i] * term.weights()[t], Double::sum);
      }
    }
    return new BasisExtension.Extrapolation(
        sum.node(),
        weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
        weights.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private BasisExtension.Extrapolation byUnknowns(int level, int node) {
    BasisExtension.Extrapolation dependent = dependents.get(level).get(node);
    return dependent != null
        ? dependent
        : BasisExtension.Extrapolation.itself(firstNodes[level] + node);
  }

  List<ElementMatrix> matrices(Workers workers) {
    List<ElementMatrix> all = new ArrayList<>();
    for (int l = 0; l < model.leaves().size(); l++) {
      int level = l;
      ElementStiffness stiffness = new ElementStiffness(model.leaves().get(l), true);
      int[] cells = model.leaves().get(l).cells().activeCells();
      all.addAll(
          workers.map(
              cells.length,
              i -> {
                ElementMatrix own = stiffness.of(cells[i]);
                return Arrays.stream(own.nodes()).anyMatch(dependents.get(level)::containsKey)
                    ? Substitution.of(own, node -> byUnknowns(level, node))
                    : new ElementMatrix(
                        Arrays.stream(own.nodes()).map(node -> firstNodes[level] + node).toArray(),
                        own.blocks());
              }));
    }
    return all;
  }

  int[] unknownNodes() {
    return IntStream.range(0, firstNodes[firstNodes.length - 1])
        .filter(
            node ->
                model
                    .leaves()
                    .get(levelOf(node))
                    .extension()
                    .isInner(node - firstNodes[levelOf(node)]))
        .toArray();
  }

  private int levelOf(int node) {
    int level = 0;
    while (node >= firstNodes[level + 1]) {
      level++;
    }
    return level;
  }

  /** For each component and node, its index in a vector. */
  int[][] indices() {
    int[][] indices = new int[model.space().dimension()][firstNodes[firstNodes.length - 1]];
    for (int c = 0; c < indices.length; c++) {
      int component = c;
      Arrays.setAll(
          indices[c],
          node -> model.space().index(levelOf(node), component, node - firstNodes[levelOf(node)]));
    }
    return indices;
  }

  /** The middle of a node's support, in halves of the finest cells. */
  int[] position(int node) {
    int level = levelOf(node);
    int depth = model.leaves().size() - 1;
    SplineSpace space = model.leaves().get(level).space();
    int[] at = space.nodePosition(node - firstNodes[level]);
    for (int a = 0; a < space.dimension(); a++) {
      at[a] = (2 * at[a] + 1 - space.degree() << depth - level) + (space.degree() << depth);
    }
    return at;
  }
}
