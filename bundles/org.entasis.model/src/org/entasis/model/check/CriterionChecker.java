package org.entasis.model.check;

import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.study.Cost;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.SurfaceQuantity;
import org.entasis.model.study.VolumeQuantity;

/** Validates a step's objective and the quantities that it constrains. */
record CriterionChecker(FaultCollector faults) {

  static boolean minimisesVolume(Step step) {
    return step instanceof ShapeStep shape && Costs.isVolume(shape);
  }

  /** Whether the study asks for natural frequencies, and has no load. */
  private boolean isOnlyModal() {
    return !Cases.isEmpty(faults.study) && !Cases.isLoaded(faults.study);
  }

  void check(Step step) {
    faults.require(
        !isOnlyModal()
            || step instanceof ShapeStep unloaded
                && !List.of("compliance", "stress", "displacement").contains(Costs.id(unloaded)),
        step,
        "symmetry",
        "this step needs a load. Add one, or let a frequency drive it, with 'maximise: {frequency: 1}' or with 'minimise: volume' and a limit on the frequency.");
    if (!(step instanceof ShapeStep shape)) {
      return;
    }
    faults.require(
        FaultCollector.countSet(shape, "minimise", "maximise") < 2,
        shape,
        "maximise",
        "a step has one cost. Keep 'minimise' or 'maximise', and put the other under 'constraints'.");
    Cost cost = Costs.of(shape);
    if (cost != null) {
      faults.require(
          FaultCollector.countSet(cost, "kind", "quantity") == 1,
          shape,
          Costs.key(shape),
          "this names no cost. Write compliance, volume, stress, {displacement: REGION} or {frequency: 1}.");
      if (cost.getQuantity() != null) {
        check(cost.getQuantity());
      } else if (Costs.id(shape).equals("stress")) {
        checkStressIsContinuous(shape, Costs.key(shape));
      }
      faults.require(
          !minimisesVolume(step) || !shape.getConstraints().isEmpty(),
          shape,
          "minimise",
          "nothing would stop the part from vanishing. Add a limit on stress, displacement, compliance or frequency under 'constraints'.");
    }
    shape.getConstraints().forEach(constraint -> check(constraint.getQuantity()));
  }

  private void check(Quantity quantity) {
    if (quantity instanceof DisplacementQuantity displacement) {
      faults.checkRegion(displacement.getRegion());
    }
    if (quantity instanceof PluginQuantity plugin && plugin.getWhere() != null) {
      faults.checkRegion(plugin.getWhere().getRegion());
    }
    if (quantity instanceof FrequencyQuantity frequency) {
      faults.require(
          frequency.getMode() == 1,
          quantity,
          "mode",
          "only the first frequency can be limited. Write 'frequency: 1'.");
      faults.checkHasDensity(true, quantity, "mode");
    }
    if (quantity instanceof StressQuantity) {
      checkStressIsContinuous(quantity, "of");
    }
    faults.require(
        !isOnlyModal()
            || quantity instanceof PluginQuantity
            || quantity instanceof FrequencyQuantity
            || quantity instanceof VolumeQuantity
            || quantity instanceof SurfaceQuantity,
        quantity.eContainer(),
        "quantity",
        "with no load this is always zero. Add a load, or remove the limit.");
  }

  private void checkStressIsContinuous(EObject object, String feature) {
    GridSettings grid = faults.study.getGrid();
    faults.require(
        grid == null || !Objects.equals(grid.getDegree(), 1),
        object,
        feature,
        "with degree 1 the stress jumps between cells, and has no gradient. Set 'grid.degree' to 2 or 3.");
  }
}
