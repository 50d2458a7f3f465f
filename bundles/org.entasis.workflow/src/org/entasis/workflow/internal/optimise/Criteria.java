package org.entasis.workflow.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import org.entasis.model.study.ComplianceQuantity;
import org.entasis.model.study.Cost;
import org.entasis.model.study.CostKind;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.internal.analysis.Compliance;
import org.entasis.workflow.internal.analysis.DisplacementPeak;
import org.entasis.workflow.internal.analysis.Frequency;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.ResponseFunction;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.analysis.StressPeak;
import org.entasis.workflow.internal.shapes.AnalysisReader;

/** Turns the quantities that a step names into criteria. */
public final class Criteria {
  private Criteria() {}

  /** Whether a step minimises a kind of cost. */
  public static boolean minimises(ShapeStep step, CostKind kind) {
    Cost cost = step.getMinimise();
    return cost == null
        ? kind == CostKind.COMPLIANCE
        : cost.getDisplacement() == null && cost.getKind() == kind;
  }

  public static ResponseFunction cost(ShapeStep step, double thickness) {
    return minimises(step, CostKind.COMPLIANCE)
        ? Compliance.SUM
        : minimises(step, CostKind.VOLUME)
            ? new Measure(true, -1, thickness)
            : minimises(step, CostKind.STRESS)
                ? StressPeak.SHARP
                : new DisplacementPeak(
                    AnalysisReader.region(step.getMinimise().getDisplacement().getRegion()));
  }

  static ResponseFunction of(Quantity quantity, SolvedDesign start) {
    if (quantity instanceof DisplacementQuantity displacement) {
      return new DisplacementPeak(AnalysisReader.region(displacement.getRegion()));
    }
    if (!(quantity instanceof NamedQuantity named)) {
      return Frequency.LOWEST;
    }
    return quantity instanceof StressQuantity
        ? StressPeak.BODY
        : quantity instanceof ComplianceQuantity
            ? Compliance.LARGEST
            : new Measure(
                quantity instanceof VolumeQuantity,
                named.getOf().equals("body")
                    ? -1
                    : start.design().indexOf(named.getOf(), StudyResource.placeOf(quantity)),
                start.thickness());
  }

  /** Regions have no names, so they are numbered where a step has several. */
  static String label(Quantity quantity, ShapeStep step) {
    List<DisplacementQuantity> regions = displacements(step);
    return quantity instanceof NamedQuantity named
        ? Keys.of(quantity.eClass()) + " of " + named.getOf()
        : quantity instanceof FrequencyQuantity
            ? "first frequency"
            : "displacement of region"
                + (regions.size() > 1 ? " " + regions.indexOf(quantity) : "");
  }

  /** The displacements that a step minimises or limits. */
  public static List<DisplacementQuantity> displacements(Step step) {
    return named(step, DisplacementQuantity.class);
  }

  public static <T> List<T> named(Step step, Class<T> type) {
    List<T> found = new ArrayList<>();
    step.eAllContents()
        .forEachRemaining(
            part -> {
              if (type.isInstance(part)) {
                found.add(type.cast(part));
              }
            });
    return found;
  }

  public static boolean involvesStress(Step step) {
    return step instanceof ShapeStep shape && minimises(shape, CostKind.STRESS)
        || !named(step, StressQuantity.class).isEmpty();
  }
}
