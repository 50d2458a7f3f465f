package org.entasis.criterion;

import org.entasis.plugin.Configurable;
import org.entasis.plugin.Options;

/**
 * Keeps a limit that must hold at every point of the surface, such as a wall's thickness. The worst
 * point jumps about, so each facet adds a penalty of its own, and the limit is met without a solve.
 *
 * <p>It is contributed to {@code org.entasis.criterion.criteria} as a {@code local-criterion}. Its
 * id is that of a {@link Criterion} of shape alone, whose value says whether the limit holds, and
 * whose options it gets. One instance serves all threads, so it keeps nothing between calls.
 */
public interface LocalCriterion extends Configurable {
  /** What a study asks for: min ≤ value ≤ max. A missing side is infinite. */
  record Limit(double min, double max, Options options) {}

  /**
   * @param cell the length by which the surface may move before this is asked again
   */
  FacetPenalties penalties(Workpiece body, Limit limit, double cell);

  /** Whether facets that the step does not shape pay too, for what moves opposite them. */
  default boolean penalisesFixedFacets() {
    return false;
  }
}
