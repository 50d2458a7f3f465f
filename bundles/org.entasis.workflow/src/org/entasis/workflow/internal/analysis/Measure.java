package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Body;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The volume or the surface of a boundary or of the body, with its exact derivative.
 *
 * @param shape a boundary's position, or -1 for the body
 * @param isClipped whether only the volume that a free boundary shares with the part counts
 */
public record Measure(boolean isVolume, int shape, boolean isClipped, double thickness)
    implements ResponseFunction {
  public Measure(boolean isVolume, int shape, double thickness) {
    this(isVolume, shape, false, thickness);
  }

  private Surface surface(Design design) {
    return shape < 0 ? design.surface() : design.shapes().get(shape).surface();
  }

  private Body clipped(Design design) {
    return design.shapes().get(shape).within(design.part().surface());
  }

  public double value(Design design) {
    Surface surface = isClipped ? clipped(design).surface() : surface(design);
    return thickness * (isVolume ? surface.volume() : surface.measure());
  }

  @Override
  public double value(SolvedDesign response) {
    return value(response.design());
  }

  @Override
  public Gradient gradient(SolvedDesign response, Collection<Integer> shapes) {
    return gradient(response.design());
  }

  public Gradient gradient(Design design) {
    Gradient gradient = new Gradient(design);
    Body clipped = isClipped ? clipped(design) : null;
    Surface surface = clipped != null ? clipped.surface() : surface(design);
    Gradient.Push push =
        clipped == null
            ? gradient.on(shape)
            : (facet, point, derivative) -> {
              if (clipped.operands()[facet] == 0) {
                gradient.on(shape).accept(clipped.sourceFacets()[facet], point, derivative);
              }
            };
    if (isVolume) {
      for (int f = 0; f < surface.facetCount(); f++) {
        push.accept(f, surface.centroid(f), Vectors.times(thickness, surface.areaNormal(f)));
      }
    } else {
      Ridges ridges = new Ridges(surface);
      for (int i = 0; i < surface.facets().length; i++) {
        pushRidge(surface, ridges, i / surface.dimension(), i % surface.dimension(), push);
      }
    }
    return gradient;
  }

  private void pushRidge(Surface surface, Ridges ridges, int facet, int ridge, Gradient.Push push) {
    int d = surface.dimension();
    push.accept(
        facet,
        Vectors.times(
            0.5,
            Vectors.plus(
                surface.corner(facet, (ridge + 1) % d),
                1,
                surface.corner(facet, (ridge + d - 1) % d))),
        Vectors.times(thickness * widening(surface, ridges, facet, ridge), surface.normal(facet)));
  }

  /**
   * Moving a facet outward widens it and its neighbour by tan(θ/2) in all, where they turn by θ.
   */
  static double widening(Surface surface, Ridges ridges, int facet, int ridge) {
    int d = surface.dimension();
    int other = ridges.neighbour(facet, ridge);
    double[] from = surface.corner(facet, (ridge + 1) % d);
    double[] along = Vectors.minus(surface.corner(facet, (ridge + d - 1) % d), from);
    double[] normal = surface.normal(facet);
    double[] next = surface.normal(other);
    double sine =
        d == 2
            ? (normal[0] * next[1] - normal[1] * next[0]) * (ridge == 0 ? 1 : -1)
            : Vectors.dot(Vectors.cross(normal, next), along);
    return sine / Math.max(1e-9, 1 + Vectors.dot(normal, next));
  }
}
