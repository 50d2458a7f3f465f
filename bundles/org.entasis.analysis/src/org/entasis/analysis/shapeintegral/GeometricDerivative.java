package org.entasis.analysis.shapeintegral;

import java.util.Arrays;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.geometry.Body;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The shape derivative of a quantity that depends on one closed surface alone. It needs no grid,
 * and is exact for the facets where the rates are polynomials of low degree.
 */
public final class GeometricDerivative implements ShapeDerivative {
  /**
   * It integrates a quartic rate exactly, times the linear motion. Moments of inertia are
   * quadratic.
   */
  private static final int QUADRATURE_DEGREE = 5;

  private final Design design;
  private final Surface surface;
  private final Gradient gradient;
  private final Gradient.Push push;

  private GeometricDerivative(
      Design design, Surface surface, Gradient gradient, Gradient.Push push) {
    this.design = design;
    this.surface = surface;
    this.gradient = gradient;
    this.push = push;
  }

  /** On the boundary at a position, or on {@link Design#BODY}. */
  public static GeometricDerivative on(Design design, int boundary) {
    Gradient gradient = new Gradient(design);
    return new GeometricDerivative(
        design,
        boundary == Design.BODY ? design.surface() : design.shapes().get(boundary).surface(),
        gradient,
        gradient.on(boundary));
  }

  /** On what a free boundary shares with the part. The part's own faces there do not move. */
  public static GeometricDerivative withinPart(Design design, int boundary) {
    Gradient gradient = new Gradient(design);
    Body shared = design.shapes().get(boundary).within(design.part().surface());
    return new GeometricDerivative(
        design,
        shared.surface(),
        gradient,
        (facet, point, derivative) -> {
          if (shared.operands()[facet] == 0) {
            gradient.on(boundary).accept(shared.sourceFacets()[facet], point, derivative);
          }
        });
  }

  public Surface surface() {
    return surface;
  }

  public Gradient gradient() {
    return gradient;
  }

  @Override
  public void addSwept(double rate) {
    for (int f = 0; f < surface.facetCount(); f++) {
      push.accept(f, surface.centroid(f), Vectors.times(rate, surface.areaNormal(f)));
    }
  }

  @Override
  public void addSwept(Rate rate) {
    for (int f = 0; f < surface.facetCount(); f++) {
      int facet = f;
      double[] normal = surface.normal(f);
      Fragment.of(surface, f)
          .integrate(
              QUADRATURE_DEGREE,
              (point, weight) ->
                  push.accept(
                      facet, point, Vectors.times(weight * rate.at(point, normal), normal)));
    }
  }

  @Override
  public void addGained(double rate) {

    for (int f = 0; f < surface.facetCount(); f++) {
      for (int ridge = 0; ridge < surface.dimension(); ridge++) {
        double[] middle =
            Vectors.midpoint(
                AreaDerivative.start(surface, f, ridge), AreaDerivative.end(surface, f, ridge));
        push.accept(
            f,
            middle,
            Vectors.times(rate * AreaDerivative.at(surface, f, ridge), surface.normal(f)));
      }
    }
  }

  @Override
  public void addGained(Rate rate) {

    for (int f = 0; f < surface.facetCount(); f++) {
      int facet = f;
      double[] normal = surface.normal(f);
      AreaDerivative.integrate(
          surface,
          f,
          (weights, gain) -> {
            double[] point = surface.pointAt(facet, weights);
            push.accept(facet, point, Vectors.times(gain * rate.at(point, normal), normal));
          });
    }
  }

  @Override
  public void scale(double factor) {
    for (int s = 0; s < design.shapes().size(); s++) {
      double[] own = gradient.of(s);
      Arrays.setAll(own, i -> factor * own[i]);
    }
  }
}
