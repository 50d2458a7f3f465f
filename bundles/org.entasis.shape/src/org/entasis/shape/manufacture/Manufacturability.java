package org.entasis.shape.manufacture;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.Workpiece;
import org.entasis.manufacture.charge.Tariff;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.manufacture.inspect.Inspector;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.shape.penalty.TariffPenalty;

/**
 * A manufacturing limit as a response.
 *
 * @param keepOut what the step keeps
 * @param analyser the study's own. Its grid says where the surface is sampled, so that a limit that
 *     is met on larger cells stays met.
 */
public record Manufacturability(
    ManufacturingRule rule, Predicate<Shape> isShaped, KeepOutPenalty keepOut, Analyser analyser)
    implements ResponseFunction {
  private static final double DERIVATIVE_TOLERANCE = 2e-2;

  public Inspection inspect(SolvedDesign solved) {
    return solved.derived(this, Inspection.class, () -> inspect(solved.design()));
  }

  /** Needs no solve. */
  public Inspection inspect(Design design) {
    return inspector(design).inspect(grid(design), analyser.workers());
  }

  private Grid grid(Design design) {
    return analyser.lattice().cover(design.surface().bounds(), 0);
  }

  public Inspector inspector(Design design) {
    return new Inspector(rule, workpiece(design));
  }

  private Workpiece workpiece(Design design) {
    int[] operands = design.body().operands();
    List<Boolean> shaped = design.shapes().stream().map(isShaped::test).toList();
    return new Workpiece(
        new FacetTree(design.surface()),
        facet -> shaped.get(operands[facet]),
        facet -> operands[facet],
        (point, reach) ->
            design.kept().stream()
                .mapToDouble(
                    solid ->
                        solid.tree().encloses(point) ? 0 : solid.tree().nearest(point).distance())
                .reduce(keepOut.distance(point, reach), Math::min));
  }

  @Override
  public double value(SolvedDesign solved) {
    return inspect(solved).value();
  }

  public TariffPenalty penalty(SolvedDesign solved) {
    return penalty(
        solved.design(), solved.problem().grid().typicalWidth(), Double.POSITIVE_INFINITY);
  }

  public TariffPenalty penalty(Design design, double cell, double knee) {
    Workpiece body = workpiece(design);
    Tariff tariff = Tariff.of(rule, body, cell);
    return new TariffPenalty(
        design.body(),
        body,
        tariff,
        tariff.chargesFixedFacets() ? grid(design) : null,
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
