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
 * A manufacturing limit as a response. Its value is the wall thickness, or else the percentage of
 * surface that breaks the rule.
 */
public record Manufacturability(ManufacturingRule rule, Predicate<Shape> isShaped, Workers workers)
    implements ResponseFunction {
  private static final double DERIVATIVE_TOLERANCE = 2e-2;

  public ManufacturingCheck check(SolvedDesign solved) {
    return solved.derived(
        this, ManufacturingCheck.class, () -> check(solved.design(), solved.problem().grid()));
  }

  /** Needs no solve. The grid says only where the surface is sampled. */
  public ManufacturingCheck check(Design design, Grid grid) {
    return ManufacturingCheck.of(rule, design, isShaped, grid, workers);
  }

  /** A strict reading of thickness leaves out no spot, however small. */
  public double reading(ManufacturingCheck check, boolean isStrict) {
    return rule instanceof ManufacturingRule.Thickness
        ? isStrict ? check.thinnest() : check.thickness()
        : check.shaped();
  }

  @Override
  public double value(SolvedDesign solved) {
    return reading(check(solved), false);
  }

  public ManufacturingPenalty penalty(SolvedDesign solved) {
    Grid grid = solved.problem().grid();
    return penalty(solved.design(), grid, grid.typicalWidth(), Double.POSITIVE_INFINITY);
  }

  public ManufacturingPenalty penalty(Design design, Grid grid, double cell, double knee) {
    return new ManufacturingPenalty(rule, design, isShaped, grid, cell, knee);
  }

  /** The penalty that the optimiser sees, per unit of its weight. */
  @Override
  public double smooth(SolvedDesign solved) {
    return penalty(solved).value(solved.design());
  }

  @Override
  public Gradient gradient(SolvedDesign solved, Collection<Integer> shapes) {
    return penalty(solved).gradient(solved.design());
  }

  /** The facets that pay are chosen afresh at each design, which a difference feels. */
  @Override
  public double derivativeTolerance() {
    return DERIVATIVE_TOLERANCE;
  }
}
