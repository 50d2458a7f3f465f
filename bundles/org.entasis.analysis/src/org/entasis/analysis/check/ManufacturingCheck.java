package org.entasis.analysis.check;

import java.util.function.Function;
import org.entasis.analysis.response.SurfaceMeasure;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.criterion.Workpiece;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.manufacture.inspect.Inspector;

/**
 * Judges designs by a manufacturing rule.
 *
 * @param analyser the study's own. Its grid says where the surface is sampled, so that a limit that
 *     is met on larger cells stays met.
 */
public record ManufacturingCheck(
    ManufacturingRule rule, Function<Design, Workpiece> pieces, Analyser analyser)
    implements SurfaceMeasure {
  public Inspection inspect(SolvedDesign solved) {
    return solved.derived(this, Inspection.class, () -> inspect(solved.design()));
  }

  private Inspection inspect(Design design) {
    return new Inspector(rule, pieces.apply(design))
        .inspect(analyser.lattice().cover(design.surface().bounds(), 0), analyser.workers());
  }

  @Override
  public double value(Design design) {
    return inspect(design).value();
  }

  @Override
  public double value(SolvedDesign solved) {
    return inspect(solved).value();
  }

  @Override
  public double slack() {
    return rule.slack();
  }

  @Override
  public double aim() {
    return rule.aim();
  }
}
