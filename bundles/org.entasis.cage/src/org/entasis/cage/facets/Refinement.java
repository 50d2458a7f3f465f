package org.entasis.cage.facets;

import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Surface;

/**
 * A closed surface whose facets have been split.
 *
 * @param parents for each facet, the earlier one that it lies in. On a flat face it may be another
 *     of that face.
 */
public record Refinement(Surface surface, int[] parents) {
  /** What the earlier facets had, for each new one. An empty list stays empty. */
  public <T> List<T> inherited(List<T> values) {
    return values.isEmpty() ? values : Arrays.stream(parents).mapToObj(values::get).toList();
  }
}
