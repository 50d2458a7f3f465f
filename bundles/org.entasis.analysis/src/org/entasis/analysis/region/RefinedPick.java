package org.entasis.analysis.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.RefinedShape;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;

/**
 * Carries a pick over to the finer facets of {@link Design#faceted}, so that it takes the same
 * faces.
 */
final class RefinedPick {
  private RefinedPick() {}

  /** The facets of the fine body that lie over some of the coarse one. */
  static int[] of(int[] picked, Design coarse, Design fine) {
    BitSet taken = new BitSet();
    Arrays.stream(picked).forEach(taken::set);
    List<BitSet> inside = coarse.shapes().stream().map(shape -> new BitSet()).toList();
    List<BitSet> outside = coarse.shapes().stream().map(shape -> new BitSet()).toList();
    int[] owners = coarse.body().operands();
    for (int f = 0; f < owners.length; f++) {
      (taken.get(f) ? inside : outside).get(owners[f]).set(coarse.body().sourceFacets()[f]);
    }
    IntPredicate isTaken =
        facet -> {
          int owner = fine.body().operands()[facet];
          int source = fine.body().sourceFacets()[facet];
          int parent =
              fine.shapes().get(owner) instanceof RefinedShape shape
                  ? shape.parent(source)
                  : source;
          boolean isInside = inside.get(owner).get(parent);
          if (isInside != outside.get(owner).get(parent)) {
            return isInside;
          }
          // A Boolean has shared that facet between two faces, or cut it away.
          Surface own = coarse.surface(owner);
          FacetTree.Hit hit =
              coarse
                  .surface()
                  .tree()
                  .nearestWithin(
                      fine.surface().centroid(facet),
                      Double.MAX_VALUE,
                      f ->
                          owners[f] == owner
                              && !own.isSharp(parent, coarse.body().sourceFacets()[f]));
          return hit != null && taken.get(hit.facet());
        };
    return IntStream.range(0, fine.surface().facetCount())
        .filter(f -> !inside.get(fine.body().operands()[f]).isEmpty() && isTaken.test(f))
        .toArray();
  }
}
