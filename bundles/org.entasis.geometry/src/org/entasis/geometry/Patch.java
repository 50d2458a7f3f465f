package org.entasis.geometry;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A subset of a surface, such as the area under a load. Facets may be clipped, and need not share
 * points.
 *
 * @param parents for each facet, the facet of the whole surface that it lies in
 * @hidden
 */
public record Patch(Surface surface, int[] parents) {
  public static Patch of(Surface whole, int[] facets) {
    return new Patch(whole.subset(facets), facets);
  }

  /** What lies inside a box, which may be flat. Facets that only touch the box are left out. */
  public static Patch inside(Surface whole, Box box) {
    double tolerance = whole.bounds().tolerance(1e-7);
    SurfaceBuilder builder = new SurfaceBuilder(whole.dimension());
    IntStream.Builder parents = IntStream.builder();
    for (int facet = 0; facet < whole.facetCount(); facet++) {
      Fragment fragment = Fragment.of(whole, facet);
      for (int axis = 0; axis < whole.dimension() && fragment != null; axis++) {
        fragment = between(fragment, axis, box.min()[axis], box.max()[axis], tolerance);
      }
      if (fragment != null && fragment.measure() > 0) {
        for (int added = fragment.addTo(builder); added > 0; added--) {
          parents.add(facet);
        }
      }
    }
    return new Patch(builder.build(), parents.build().toArray());
  }

  private static @Nullable Fragment between(
      Fragment fragment, int axis, double low, double high, double tolerance) {
    double min = fragment.min(axis);
    double max = fragment.max(axis);
    if (min >= low - tolerance && max <= high + tolerance) {
      return fragment;
    }
    if (Math.min(max, high) - Math.max(min, low) <= tolerance) {
      return null;
    }
    Fragment above = fragment.clip(axis, low, 1);
    return above == null ? null : above.clip(axis, high, -1);
  }

  public boolean isEmpty() {
    return parents.length == 0;
  }
}
