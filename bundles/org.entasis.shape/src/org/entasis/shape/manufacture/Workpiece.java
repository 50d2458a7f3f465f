package org.entasis.shape.manufacture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** A body's surface, with what it takes to cast rays at it from any number of threads. */
public final class Workpiece {
  private final FacetTree tree;
  private final double tolerance;
  private final Map<double[], Double> beds = new ConcurrentHashMap<>();

  public Workpiece(Surface surface) {
    tree = new FacetTree(surface);
    tolerance = surface.bounds().tolerance(1e-3);
  }

  FacetTree tree() {
    return tree;
  }

  Surface surface() {
    return tree.surface();
  }

  /** The bed is the plane under the body's lowest point. */
  boolean isOnBed(double[] point, double[] up) {
    return Vectors.dot(point, up)
        < tolerance
            + beds.computeIfAbsent(
                up,
                key ->
                    Arrays.stream(surface().facets())
                        .mapToDouble(v -> Vectors.dot(surface().point(v), up))
                        .min()
                        .orElseThrow());
  }

  /** Whether the surface nearest to a point, within reach, breaks any of some rules. */
  public boolean breaks(List<ManufacturingRule> rules, double[] point, double reach) {
    FacetTree.Hit hit = tree.nearestWithin(point, reach);
    return hit != null
        && rules.stream()
            .anyMatch(
                rule ->
                    rule.isBrokenAt(
                        this,
                        hit.facet(),
                        Vectors.plus(
                            hit.point(),
                            1e-3,
                            Vectors.minus(surface().centroid(hit.facet()), hit.point()))));
  }
}
