package org.entasis.shape.manufacture;

import java.util.Collection;
import java.util.function.Predicate;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;

/**
 * How a design stands against a rule: its thickness, or else the percentage of surface that breaks
 * it.
 */
public record Manufacturability(ManufacturingRule rule, Predicate<Shape> isShaped, Workers workers)
    implements ResponseFunction {
  private static final double DERIVATIVE_TOLERANCE = 2e-2;

  public ManufacturingCheck survey(SolvedDesign response) {
    return response.derived(
        this, ManufacturingCheck.class, () -> survey(response.design(), response.problem().grid()));
  }

  /** Needs no solve. The grid says only where the surface is sampled. */
  public ManufacturingCheck survey(Design design, Grid grid) {
    return ManufacturingCheck.of(rule, design, isShaped, grid, workers);
  }

  /** A strict reading of thickness leaves out no spot, however small. */
  public double reading(ManufacturingCheck survey, boolean isStrict) {
    return rule instanceof ManufacturingRule.Thickness
        ? isStrict ? survey.thinnest() : survey.thickness()
        : survey.shaped();
  }

  @Override
  public double value(SolvedDesign response) {
    return reading(survey(response), false);
  }

  public ManufacturingPenalty charges(SolvedDesign response) {
    Grid grid = response.problem().grid();
    return charges(response.design(), grid, grid.typicalWidth(), Double.POSITIVE_INFINITY);
  }

  public ManufacturingPenalty charges(Design design, Grid grid, double cell, double knee) {
    return new ManufacturingPenalty(rule, design, isShaped, grid, cell, knee);
  }

  /** What the optimiser pays, per unit of its weight. */
  @Override
  public double smooth(SolvedDesign response) {
    return charges(response).value(response.design());
  }

  @Override
  public Gradient gradient(SolvedDesign response, Collection<Integer> shapes) {
    return charges(response).gradient(response.design());
  }

  /** The facets that pay are chosen afresh at each design, which a difference feels. */
  @Override
  public double derivativeTolerance() {
    return DERIVATIVE_TOLERANCE;
  }
}
