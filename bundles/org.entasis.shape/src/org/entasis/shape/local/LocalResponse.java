package org.entasis.shape.local;

import java.util.Collection;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.response.SurfaceMeasure;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.shape.penalty.LocalPenalty;
import org.entasis.shape.penalty.Penalty;

/**
 * A constraint that must hold at every point of the surface. Per-facet penalties enforce it, and an
 * independent measure judges it.
 *
 * @param analyser the study's own. Its grid says where fixed facets are sampled.
 */
public record LocalResponse(
    LocalCriterion criterion,
    LocalCriterion.Limit limit,
    SurfaceMeasure measure,
    Workpieces pieces,
    Analyser analyser)
    implements ResponseFunction {
  private static final double DERIVATIVE_TOLERANCE = 2e-2;

  @Override
  public double value(SolvedDesign solved) {
    return measure.value(solved);
  }

  public Penalty penalty(SolvedDesign solved) {
    return penalty(
        solved.design(), solved.problem().grid().typicalWidth(), Double.POSITIVE_INFINITY);
  }

  /** See {@link LocalPenalty} for the knee. */
  public Penalty penalty(Design design, double cell, double knee) {
    Workpiece body = pieces.apply(design);
    return new LocalPenalty(
        design.body(),
        body,
        criterion.penalties(body, limit, cell),
        criterion.penalisesFixedFacets()
            ? analyser.lattice().cover(design.surface().bounds(), 0)
            : null,
        cell,
        knee,
        analyser.workers());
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
