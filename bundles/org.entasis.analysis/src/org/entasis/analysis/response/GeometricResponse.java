package org.entasis.analysis.response;

import java.util.Collection;
import java.util.List;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.State;

/**
 * A criterion of shape alone, which needs no solve.
 *
 * @param boundary a boundary's position, or {@link Design#BODY}
 * @param isWithinPart whether only what a free boundary shares with the part counts
 */
public record GeometricResponse(AppliedCriterion applied, int boundary, boolean isWithinPart)
    implements ResponseFunction, SurfaceMeasure {
  private GeometricDerivative derivative(Design design) {
    return isWithinPart
        ? GeometricDerivative.withinPart(design, boundary)
        : GeometricDerivative.on(design, boundary);
  }

  private State state(GeometricDerivative derivative) {
    return applied.state(derivative.surface(), 0, List.of());
  }

  @Override
  public double value(Design design) {
    return applied.criterion().value(state(derivative(design)));
  }

  public double smooth(Design design) {
    return applied.criterion().smoothValue(state(derivative(design)));
  }

  public Gradient gradient(Design design) {
    GeometricDerivative derivative = derivative(design);
    applied.criterion().differentiate(state(derivative), derivative);
    return derivative.gradient();
  }

  @Override
  public double value(SolvedDesign solved) {
    return value(solved.design());
  }

  @Override
  public double smooth(SolvedDesign solved) {
    return smooth(solved.design());
  }

  @Override
  public Gradient gradient(SolvedDesign solved, Collection<Integer> moving) {
    return gradient(solved.design());
  }

  @Override
  public double derivativeTolerance() {
    return applied.criterion().derivativeTolerance();
  }
}
