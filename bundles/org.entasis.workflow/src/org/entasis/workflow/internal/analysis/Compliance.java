package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import java.util.stream.DoubleStream;
import org.entasis.cage.design.Gradient;

/** The work of the loads. */
public enum Compliance implements ResponseFunction {
  /** The weighted sum over the cases, which is the cost. */
  SUM,
  /** That of the softest case, since a limit holds in each. */
  LARGEST;

  private static final double POWER = 32;

  private static DoubleStream byCase(SolvedDesign response) {
    return response.cases().stream()
        .mapToDouble(each -> response.thickness() * each.solution().compliance());
  }

  @Override
  public double value(SolvedDesign response) {
    return this == SUM ? response.compliance() : byCase(response).max().orElseThrow();
  }

  @Override
  public double smooth(SolvedDesign response) {
    double value = value(response);
    return this == SUM
        ? value
        : value
            * Math.pow(
                byCase(response).map(each -> Math.pow(each / value, POWER)).sum(), 1 / POWER);
  }

  @Override
  public Gradient gradient(SolvedDesign response, Collection<Integer> shapes) {
    ShapeDerivative slopes = new ShapeDerivative(response, shapes);
    for (SolvedCase each : response.cases()) {
      double weight =
          this == SUM
              ? each.weight()
              : Math.pow(
                  response.thickness() * each.solution().compliance() / smooth(response),
                  POWER - 1);
      slopes.sweeping((facet, point) -> weight * each.shapeGradient(each.solution().at(point)));
    }
    return slopes.gradient(response.thickness());
  }
}
