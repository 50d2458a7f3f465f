package org.entasis.model.check;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.ComplianceQuantity;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.Cost;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VertexRule;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.Keys;

/** Checks steps in their order, since a step may name the boundaries that earlier ones add. */
final class StepChecker {
  private final FaultCollector faults;
  private final Set<String> names = new LinkedHashSet<>();

  /** Whether an earlier step has added boundaries whose names are known only once it has run. */
  private boolean hasGeneratedBoundaries;

  StepChecker(FaultCollector faults) {
    this.faults = faults;
    faults.study.getBoundaries().forEach(boundary -> names.add(boundary.getName()));
  }

  void check(Step step) {
    new ManufacturingChecker(faults).check(step);
    step.getKeep().forEach(this::checkKept);
    if (step instanceof HolesStep holes) {
      checkSeeding(holes);
    }
    if (step instanceof ShapeStep shape) {
      checkShape(shape);
    }
    new CriterionChecker(faults).check(step);
    hasGeneratedBoundaries |= step instanceof HolesStep;
  }

  void checkKept(KeptMaterial kept) {
    faults.forbid(
        kept,
        "an entry of 'keep' only marks material. Remove this key.",
        "combine",
        "free",
        "symmetry");
    if (!faults.require(
        FaultCollector.countSet(kept, "source", "around") == 1,
        kept,
        "around",
        "an entry of 'keep' is either one solid, such as a box or a cylinder, or 'around' with a 'depth'. Give one.")) {
      return;
    }
    if (kept.getAround() == null) {
      new BoundaryChecker(faults).check(kept);
      faults.forbid(
          kept, "'depth' goes with 'around'. Remove it, or make the solid larger.", "depth");
      return;
    }
    faults.checkRegion(kept.getAround().getRegion());
    faults.require(
        kept.getDepth() != null,
        kept,
        "depth",
        "'around' needs to know how much to keep. Add a length, as in 'depth: 3'.");
    faults.checkPositive(kept, "depth");
    faults.forbid(
        kept,
        "this key is for a subdivided solid, and 'around' takes only a region. Remove it.",
        BoundaryChecker.SUBDIVISION);
  }

  private void checkSeeding(HolesStep step) {
    if (step instanceof TopologyStep) {
      faults.require(
          step.getVolume() != null || CriterionChecker.minimisesVolume(step),
          step,
          "volume",
          "a topology step needs the volume to be left. Add one, as in 'volume: 40%'.");
      faults.forbid(
          step,
          "a topology step finds its holes from 'volume' alone. Put 'count' or 'threshold' in a holes step before it.",
          "count",
          "threshold");
      faults.require(
          faults.dimension == 3 || FaultCollector.countSet(step, "voids") == 0,
          step,
          "voids",
          "a hole in a plane body is never sealed. Remove 'voids'.");
      faults.forbid(
          step,
          "a topology step moves only the boundaries that it makes. Put 'move' or 'grow' in a shape step.",
          "move",
          "grow");
    } else {
      faults.require(
          FaultCollector.countSet(step, "count", "threshold", "volume", "add") == 1,
          step,
          "count",
          "a holes step takes exactly one of count, threshold, volume and add. Give one, and put any other in a step of its own.");
      if (!step.getAdd().isEmpty()) {
        faults.forbid(
            step,
            "holes under 'add' go exactly where they are given. Remove 'seeder' and 'symmetry'.",
            "seeder",
            "seederOptions",
            "symmetry");
      }
    }
    faults.checkRange(step, "count", 1, 1000);
    Amount volume = step.getVolume();
    faults.require(
        volume == null || volume.number() > 0 && (!volume.percent() || volume.number() < 100),
        step,
        "volume",
        "'volume' is what is left. Give more than 0 and less than 100%.");
    faults.require(
        step.getThreshold() == null || step.getThreshold().number() > 0,
        step,
        "threshold",
        "no material is worth less than this. Give a positive threshold, such as 10%.");
    for (Boundary hole : step.getAdd()) {
      if (hole.getName() != null) {
        new BoundaryChecker(faults).checkName(hole, names, false);
      }
      faults.require(
          hole.getCombine() != Combine.KEEP,
          hole,
          "combine",
          "'add' is for boundaries that change the body. Put this solid under the step's 'keep'.");
      new ManufacturingChecker(faults).check(hole.getSymmetry());
      new BoundaryChecker(faults).check(hole);
    }
  }

  private void checkName(
      String name, Stream<String> others, EObject object, String feature, int item) {
    if (!hasGeneratedBoundaries || !name.matches("(hole|form|kept)-\\d+")) {
      faults.checkBoundaryName(
          name, Stream.concat(others, names.stream()).toList(), object, feature, item);
    }
  }

  private void checkShape(ShapeStep step) {
    for (int i = 0; i < step.getMove().size(); i++) {
      checkName(step.getMove().get(i), Stream.of("holes"), step, "move", i);
    }
    faults.require(
        !step.isSetMove() || !step.getMove().isEmpty(),
        step,
        "move",
        "'move' names no boundary. Name one, or remove the key to move them all.");
    Indices levels = step.getLevels();
    faults.require(
        levels == null
            || levels.size() == 2
                && levels.get(0) >= 0
                && levels.get(0) <= levels.get(1)
                && levels.get(1) <= StudyChecker.FINEST_LEVEL,
        step,
        "levels",
        "'levels' is the first and the last level, from 0 to "
            + StudyChecker.FINEST_LEVEL
            + ". Give two, coarse first, as in [0, 3].");
    faults.checkPositive(step, "tolerance");
    faults.checkPositive(step, "grow");
    faults.checkRange(step, "maxIterations", 0, 1_000_000);
    faults.checkNotNegative(
        step, "surfacePenalty", "a negative penalty rewards wrinkles. Give 0 or more.");
    faults.checkNotNegative(
        step, "fairingRadius", "a radius cannot be negative. Give a length, or 0 for no fairing.");
    step.getConstraints().forEach(this::checkConstraint);
    Cost cost = Costs.of(step);
    if (cost != null && cost.getQuantity() != null) {
      checkQuantityTarget(cost.getQuantity());
    }
    for (VertexRule rule : step.getVertices()) {
      faults.checkCoordinates(rule, "box", "along", "within");
      faults.require(
          FaultCollector.countSet(rule, "along", "within") > 0,
          rule,
          "box",
          "this rule does not say how its vertices may move. Add 'along' or 'within'.");
    }
  }

  private void checkQuantityTarget(Quantity quantity) {
    if (quantity instanceof ComplianceQuantity || quantity instanceof StressQuantity) {
      String key = Keys.of(quantity.eClass());
      faults.require(
          ((NamedQuantity) quantity).getOf().equals("body"),
          quantity,
          "of",
          key + " belongs to the whole body. Write '" + key + ": body'.");
    } else if (quantity instanceof NamedQuantity named) {
      checkName(named.getOf(), Stream.of("body"), quantity, "of", -1);
    }
  }

  private void checkConstraint(Constraint constraint) {
    checkQuantityTarget(constraint.getQuantity());
    Amount min = constraint.getMin();
    Amount max = constraint.getMax();
    faults.require(
        min != null || max != null,
        constraint,
        "min",
        "this constraint has no limit. Add 'min', 'max' or both.");
    faults.require(
        min == null || min.number() >= 0,
        constraint,
        "min",
        "this quantity is never negative. Give a positive limit.");
    faults.require(
        max == null || max.number() > 0,
        constraint,
        "max",
        "this quantity is always above 0. Give a positive limit.");
    if (min != null && max != null && min.percent() == max.percent()) {
      faults.require(
          min.number() <= max.number(), constraint, "min", "'min' is above 'max'. Swap them.");
    }
  }
}
