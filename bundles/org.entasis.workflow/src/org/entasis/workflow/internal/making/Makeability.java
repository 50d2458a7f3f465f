package org.entasis.workflow.internal.making;

import java.util.Collection;
import java.util.function.Predicate;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.workflow.internal.analysis.Criterion;
import org.entasis.workflow.internal.analysis.Gradient;
import org.entasis.workflow.internal.analysis.Response;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Shape;

/**
 * How a design stands against a rule: its thickness, or else the percentage of surface that breaks
 * it.
 */
public record Makeability(Rule rule, Predicate<Shape> isShaped, Workers workers)
    implements Criterion {
  public Survey survey(Response response) {
    return response.derived(
        this, Survey.class, () -> survey(response.design(), response.problem().grid()));
  }

  /** Needs no solve. The grid says only where the surface is sampled. */
  public Survey survey(Design design, Grid grid) {
    return Survey.of(rule, design, isShaped, grid, workers);
  }

  /** A strict reading of thickness leaves out no spot, however small. */
  public double reading(Survey survey, boolean isStrict) {
    return rule instanceof Rule.Thickness
        ? isStrict ? survey.thinnest() : survey.thickness()
        : survey.shaped();
  }

  @Override
  public double value(Response response) {
    return reading(survey(response), false);
  }

  public Charges charges(Response response) {
    Grid grid = response.problem().grid();
    return charges(response.design(), grid, grid.typicalWidth(), Double.POSITIVE_INFINITY);
  }

  public Charges charges(Design design, Grid grid, double cell, double knee) {
    return new Charges(rule, design, isShaped, grid, cell, knee);
  }

  /** What the optimiser pays, per unit of its weight. */
  @Override
  public double smooth(Response response) {
    return charges(response).value(response.design());
  }

  @Override
  public Gradient gradient(Response response, Collection<Integer> shapes) {
    return charges(response).gradient(response.design());
  }
}
