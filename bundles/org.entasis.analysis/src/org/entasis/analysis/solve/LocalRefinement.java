package org.entasis.analysis.solve;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.cage.design.FacetSize;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;

/**
 * Where a design is analysed more finely than on its grid and its own facets. It is given by
 * places, so it stays where it is while the design changes.
 */
public record LocalRefinement(List<RefinedGrid.Mark> marks, List<FacetSize> facets) {
  public static final LocalRefinement NONE = new LocalRefinement(List.of(), List.of());

  public boolean isEmpty() {
    return marks.isEmpty() && facets.isEmpty();
  }

  public LocalRefinement plus(LocalRefinement more) {
    return new LocalRefinement(
        Stream.concat(marks.stream(), more.marks.stream()).toList(),
        more.facets.isEmpty()
            ? facets
            : Stream.concat(facets.stream(), more.facets.stream()).toList());
  }

  /** A B-spline is refined only with all its cells, so each mark takes its neighbours with it. */
  public RefinedGrid on(Grid grid, int degree) {
    return new RefinedGrid(grid, marks, (degree + 1) / 2);
  }
}
