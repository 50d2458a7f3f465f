package org.entasis.analysis.adapt;

import java.util.List;
import org.entasis.analysis.solve.LocalRefinement;
import org.entasis.cage.design.FacetSize;
import org.entasis.geometry.RefinedGrid;

/**
 * A wish for finer cells or facets round one leaf.
 *
 * @param urgency by how many times its error is too large. A budget is spent in this order.
 */
record Request(double urgency, List<RefinedGrid.Mark> marks, List<FacetSize> facets) {

  static LocalRefinement together(List<Request> requests) {
    return new LocalRefinement(
        requests.stream().flatMap(each -> each.marks.stream()).toList(),
        requests.stream().flatMap(each -> each.facets.stream()).toList());
  }
}
