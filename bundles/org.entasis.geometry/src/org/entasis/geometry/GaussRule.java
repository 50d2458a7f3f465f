package org.entasis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss-Legendre points and weights on the interval from 0 to 1. Nobody may change the arrays.
 *
 * @hidden
 */
public record GaussRule(double[] points, double[] weights) {
  private static final int MAX_POINTS = 12;
  private static final List<GaussRule> RULES = computeAll();

  public static GaussRule of(int points) {
    return RULES.get(points - 1);
  }

  /** The shortest rule that integrates polynomials of this degree exactly. */
  public static GaussRule exactFor(int degree) {
    return of(degree / 2 + 1);
  }

  public int size() {
    return points.length;
  }

  private static List<GaussRule> computeAll() {
    GaussIntegratorFactory factory = new GaussIntegratorFactory();
    List<GaussRule> rules = new ArrayList<>();
    for (int size = 1; size <= MAX_POINTS; size++) {
      GaussIntegrator integrator = factory.legendre(size, 0, 1);
      rules.add(
          new GaussRule(
              IntStream.range(0, size).mapToDouble(integrator::getPoint).toArray(),
              IntStream.range(0, size).mapToDouble(integrator::getWeight).toArray()));
    }
    return rules;
  }
}
