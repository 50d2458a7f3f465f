package org.entasis.immersed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/** Carries a solution to the space of another shape or refinement, as an initial guess. */
final class WarmStart {
  private WarmStart() {}

  /**
   * A B-spline that both spaces have keeps its coefficient, and one that refinement has added gets
   * it by knot insertion. Any other takes the displacement at its Greville point.
   */
  static double[] from(SplineSolution earlier, HierarchicalSpace space, Workers workers) {
    if (earlier.space() == space) {
      return earlier.coefficients();
    }
    List<HierarchicalSpace.Level> before = earlier.space().levels();
    boolean isAligned =
        before.get(0).space().degree() == space.levels().get(0).space().degree()
            && before.get(0).space().grid().hasSameLines(space.levels().get(0).space().grid());
    double[][] parts = space.newParts();
    for (int l = 0; l < parts.length; l++) {
      HierarchicalSpace.Level level = space.levels().get(l);
      SplineSpace own = level.space();
      double[] part = parts[l];
      if (level.insertion() != null) {
        level.insertion().addProlonged(parts[l - 1], part, workers);
      }
      HierarchicalSpace.Level old = isAligned && l < before.size() ? before.get(l) : null;
      double[] known = old == null ? part : earlier.fields().get(l).coefficients();
      IntUnaryOperator counterparts = old == null ? node -> -1 : counterparts(own, old.space());
      workers.forEach(
          own.nodeCount(),
          4096,
          node -> {
            if (!level.all().extension().isActive(node)) {
              return;
            }
            int was = counterparts.applyAsInt(node);
            if (old != null && was >= 0 && old.leaves().extension().isActive(was)) {
              for (int c = 0; c < own.dimension(); c++) {
                part[own.index(c, node)] = known[old.space().index(c, was)];
              }
            } else if (level.insertion() == null
                || !isAligned
                || old != null && was >= 0 && old.all().extension().isActive(was)) {
              double[] value = earlier.extrapolated(own.grevillePoint(node));
              for (int c = 0; c < value.length; c++) {
                part[own.index(c, node)] = value[c];
              }
            }
          });
    }
    space.extend(parts);
    return space.join(parts, space.newVector());
  }

  /** A node's number in another space on the same lines, or -1. Copies go with copies. */
  private static IntUnaryOperator counterparts(SplineSpace space, SplineSpace other) {
    if (space == other) {
      return node -> node;
    }
    Map<Integer, Integer> copies = new HashMap<>();
    IntStream.range(other.latticeNodes(), other.nodeCount())
        .forEach(copy -> copies.putIfAbsent(other.original(copy), copy));
    return node -> {
      int original = other.nodes().numberOf(space.nodePosition(node));
      return node < space.latticeNodes() ? original : copies.getOrDefault(original, original);
    };
  }
}
