package org.entasis.cage.design;

import java.util.Comparator;
import java.util.List;
import org.entasis.cage.facets.Sizing;
import org.entasis.geometry.Box;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/** The widths that some {@link FacetSize}s allow, in a tree of bounding spheres. */
final class SizeField implements Sizing {
  /** How fast the width may grow with the distance beyond a place's reach. */
  private static final double GRADE = 0.5;

  /** For each boundary. So many facets take a few hundred megabytes while they are made. */
  private static final int BUDGET = 400_000;

  /** Reaches as far as any of the sizes below, and is as narrow as any. */
  private final FacetSize bound;

  private final List<SizeField> halves;

  /** There must be a size. */
  SizeField(List<FacetSize> sizes) {
    int dimension = sizes.get(0).place().length;
    Box box = Box.around(Vectors.flatten(sizes.stream().map(FacetSize::place)), dimension);
    double[] centre = box.centre();
    double reach = 0;
    double width = Double.POSITIVE_INFINITY;
    for (FacetSize size : sizes) {
      reach = Math.max(reach, Vectors.distance(centre, size.place()) + size.reach());
      width = Math.min(width, size.width());
    }
    bound = new FacetSize(centre, reach, width);
    int axis = Vectors.mainAxis(Vectors.minus(box.max(), box.min()));
    List<FacetSize> sorted =
        sizes.stream().sorted(Comparator.comparingDouble(size -> size.place()[axis])).toList();
    int half = sizes.size() / 2;
    halves =
        half == 0
            ? List.of()
            : List.of(
                new SizeField(sorted.subList(0, half)),
                new SizeField(sorted.subList(half, sorted.size())));
  }

  @Override
  public int budget() {
    return BUDGET;
  }

  /** A facet lies within its height of its longest edge. */
  @Override
  public boolean isTooWide(int parent, double[][] corners, double width, double curvature) {
    int count = corners.length;
    int first = 0;
    double longest = 0;
    for (int c = 0; c < count; c++) {
      double length = Vectors.distance(corners[c], corners[(c + 1) % count]);
      if (length > longest) {
        first = c;
        longest = length;
      }
    }
    double[] from = corners[first];
    double[] along = Vectors.direction(from, corners[(first + 1) % count]);
    double height = distance(corners[(first + 2) % count], from, along, longest);
    return allowsLess(width, from, along, longest, height);
  }

  private boolean allowsLess(
      double width, double[] from, double[] along, double length, double height) {
    double beyond = distance(bound.place(), from, along, length) - height - bound.reach();
    return bound.width() + GRADE * Math.max(0, beyond) < width
        && (halves.isEmpty()
            || halves.get(0).allowsLess(width, from, along, length, height)
            || halves.get(1).allowsLess(width, from, along, length, height));
  }

  /** From a point to a segment. */
  private static double distance(double[] point, double[] from, double[] along, double length) {
    double foot = Scalars.clamp(Vectors.height(point, from, along), 0, length);
    double sum = 0;
    for (int a = 0; a < point.length; a++) {
      double gap = point[a] - from[a] - foot * along[a];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  }
}
