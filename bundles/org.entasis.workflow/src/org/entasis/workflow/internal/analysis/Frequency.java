package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Mode;
import org.entasis.solver.Restraint;

/**
 * The lowest natural frequency on any case's supports. Its stand-in is symmetric in the first few,
 * so it stays differentiable where they meet.
 */
public enum Frequency implements ResponseFunction {
  LOWEST;

  private static final int MODES = 3;
  private static final double POWER = 32;

  private static List<Mode> modes(SolvedDesign response) {
    Set<List<Restraint>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return response.cases().stream()
        .filter(each -> seen.add(each.problem().restraints()))
        .flatMap(each -> response.modes(each, MODES).stream())
        .toList();
  }

  @Override
  public double value(SolvedDesign response) {
    return modes(response).stream().mapToDouble(response::frequency).min().orElseThrow();
  }

  @Override
  public double smooth(SolvedDesign response) {
    double lowest = value(response);
    return lowest
        * Math.pow(
            modes(response).stream()
                .mapToDouble(mode -> Math.pow(lowest / response.frequency(mode), POWER))
                .sum(),
            -1 / POWER);
  }

  @Override
  public Gradient gradient(SolvedDesign response, Collection<Integer> shapes) {
    double smooth = smooth(response);
    ShapeDerivative slopes = new ShapeDerivative(response, shapes);
    for (Mode mode : modes(response)) {
      double share = Math.pow(smooth / response.frequency(mode), POWER);
      if (share > 1e-6) {
        slopes.sweeping(
            (facet, point) -> {
              Deformation state = mode.shape().at(point);
              return share
                  * (response.problem().material().work(state.gradient()) / mode.eigenvalue()
                      - Vectors.dot(state.displacement(), state.displacement()));
            });
      }
    }
    return slopes.gradient(smooth / 2);
  }
}
