package org.entasis.geometry;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Queries on the bounding volume hierarchy that a surface owns. Any thread may search. */
public final class FacetTree {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** Skew, so that rays do not run through the edges of parts that were drawn along the axes. */
  private static final double[][] PROBES = {
    {0.7548776662, 0.5698402910, 0.3247179572},
    {-0.4142135624, 0.8191725134, -0.6710436067},
    {0.3027756377, -0.9068996821, 0.5497004779}
  };

  private final Surface surface;

  private final int dimension;

  /** A point of a facet, and its distance from where the search began. */
  public record Hit(int facet, double[] point, double distance) {}

  public FacetTree(Surface surface) {
    this.surface = surface;
    dimension = surface.dimension();
  }

  public Surface surface() {
    return surface;
  }

  /** The nearest point of the surface, which must have a facet. */
  public Hit nearest(double[] point) {
    return requireNonNull(nearestWithin(point, Double.MAX_VALUE));
  }

  public @Nullable Hit nearestWithin(double[] point, double reach) {
    return nearestWithin(point, reach, facet -> true);
  }

  /** The nearest point of the accepted facets, within reach. */
  public @Nullable Hit nearestWithin(double[] point, double reach, IntPredicate accepted) {
    Best best = new Best(reach);
    search(
        (boxes, at) -> {
          double squared = 0;
          for (int a = 0; a < dimension; a++) {
            double below = boxes[at + a] - point[a];
            double above = point[a] - boxes[at + dimension + a];
            squared += below > 0 ? below * below : above > 0 ? above * above : 0;
          }
          return squared <= best.distance * best.distance ? squared : FAR;
        },
        facet -> {
          // The box of a long, slanted facet holds much that is far from it.
          if (accepted.test(facet)
              && (dimension == 2
                  || !FacetPredicates.isBeyond(surface, facet, point, best.distance))) {
            double[] nearest = FacetPredicates.nearestPoint(surface, facet, point);
            best.offer(facet, nearest, Vectors.distance(nearest, point));
          }
        });
    return best.hit;
  }

  /** Where a ray with a unit direction first meets one of the accepted facets, within reach. */
  public @Nullable Hit firstHit(
      double[] origin, double[] direction, double reach, IntPredicate accepted) {
    Best best = new Best(reach);
    search(
        (boxes, at) -> entry(boxes, at, origin, direction, best.distance),
        facet -> {
          double t =
              accepted.test(facet) ? FacetPredicates.hit(surface, facet, origin, direction) : -1;
          if (t > 0) {
            best.offer(facet, Vectors.plus(origin, t, direction), t);
          }
        });
    return best.hit;
  }

  /** Whether a closed surface encloses a point. Three rays vote. */
  public boolean encloses(double[] point) {
    boolean first = crossesOddly(point, PROBES[0]);
    return first == crossesOddly(point, PROBES[1]) ? first : crossesOddly(point, PROBES[2]);
  }

  private boolean crossesOddly(double[] origin, double[] probe) {
    double[] direction = Arrays.copyOf(probe, dimension);
    int[] crossings = {0};
    search(
        (boxes, at) -> entry(boxes, at, origin, direction, FAR),
        facet ->
            crossings[0] += FacetPredicates.hit(surface, facet, origin, direction) > 0 ? 1 : 0);
    return crossings[0] % 2 == 1;
  }

  private double entry(double[] boxes, int at, double[] origin, double[] direction, double reach) {
    double enter = 0;
    double leave = reach;
    for (int a = 0; a < dimension; a++) {
      double low = boxes[at + a] - origin[a];
      double high = boxes[at + dimension + a] - origin[a];
      if (direction[a] != 0) {
        enter = Math.max(enter, (direction[a] > 0 ? low : high) / direction[a]);
        leave = Math.min(leave, (direction[a] > 0 ? high : low) / direction[a]);
      } else if (low > 0 || high < 0) {
        return FAR;
      }
    }
    return enter <= leave * (1 + 1e-12) ? enter : FAR;
  }

  /** A point where this surface crosses or touches another, or null. The other may be itself. */
  public double @Nullable [] crossing(Surface other) {
    Best found = new Best(FAR);
    for (int f = 0; f < other.facetCount() && found.hit == null; f++) {
      int facet = f;
      near(
          Box.around(Fragment.of(other, f).corners(), dimension),
          mine -> {
            double[] place = FacetPredicates.piercing(other, facet, surface, mine);
            if (place == null && other != surface) {
              place = FacetPredicates.piercing(surface, mine, other, facet);
            }
            if (place != null) {
              found.offer(mine, place, 0);
            }
          });
    }
    return found.hit == null ? null : found.hit.point();
  }

  /** A point where the surface crosses itself, or null. */
  public double @Nullable [] selfIntersection() {
    return crossing(surface);
  }

  /** Visits the facets whose boxes meet a box. */
  void near(Box box, IntConsumer visitor) {
    search((boxes, at) -> overlaps(boxes, at, box) ? 0 : FAR, visitor);
  }

  private void search(BoxTree.Rating rating, IntConsumer visitor) {
    surface.boxTree().search(rating, visitor);
  }

  private boolean overlaps(double[] boxes, int at, Box box) {
    for (int a = 0; a < dimension; a++) {
      if (boxes[at + a] > box.max()[a] || boxes[at + dimension + a] < box.min()[a]) {
        return false;
      }
    }
    return true;
  }

  private static final class Best {
    double distance;
    @Nullable Hit hit;

    Best(double reach) {
      distance = reach;
    }

    void offer(int facet, double[] point, double candidate) {
      if (candidate < distance) {
        distance = candidate;
        hit = new Hit(facet, point, candidate);
      }
    }
  }
}
