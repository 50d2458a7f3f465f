package org.entasis.cage.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.facets.Refinement;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Surface;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A boundary that has only facets and no control mesh, such as a part from a file.
 *
 * @param sags for each facet of a drawing, how far outside its middle the true curve runs. It is
 *     empty for other shapes.
 */
public record FixedShape(
    BoundarySettings settings,
    Origin origin,
    Surface surface,
    List<List<String>> groups,
    @Nullable ExactSolid exact,
    double[] sags)
    implements Shape {
  /** One with no groups, and no CAD faces. */
  public static FixedShape of(BoundarySettings settings, Origin origin, Surface surface) {
    return new FixedShape(settings, origin, surface, List.of(), null, new double[0]);
  }

  @Override
  public Shape as(BoundarySettings other) {
    return new FixedShape(other, origin, surface, groups, exact, sags);
  }

  /** The shape with finer facets in place of its own. */
  FixedShape with(Refinement refinement) {
    Surface fine = refinement.surface();
    double[] fineSags = new double[sags.length == 0 ? 0 : fine.facetCount()];
    int[] parents = refinement.parents();
    Arrays.setAll(
        fineSags,
        f -> sags[parents[f]] * Math.pow(fine.measure(f) / surface.measure(parents[f]), 2));
    return new FixedShape(
        settings,
        origin,
        fine,
        refinement.inherited(groups),
        RefinedShape.of(this, refinement).exact(),
        fineSags);
  }

  @Override
  public BitSet facetsIn(String group) {
    BitSet facets = new BitSet();
    IntStream.range(0, groups.size())
        .filter(f -> groups.get(f).contains(group))
        .forEach(facets::set);
    return facets;
  }

  @Override
  public int controlPointCount() {
    return 0;
  }
}
