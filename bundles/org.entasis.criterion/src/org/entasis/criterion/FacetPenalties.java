package org.entasis.criterion;

import org.jspecify.annotations.Nullable;

/**
 * The penalty terms of one pointwise constraint on one surface. It is called by several threads at
 * once.
 */
public interface FacetPenalties {
  /** Null if the point of the facet is in no danger of breaking the limit. */
  @Nullable FacetPenalty at(int facet, double[] point);
}
