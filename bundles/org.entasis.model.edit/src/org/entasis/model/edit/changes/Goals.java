package org.entasis.model.edit.changes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.model.check.Costs;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.Cost;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.Region;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.SymmetryElement;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VertexRule;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * Edits a study's goal, which is its last optimisation step. The workbench changes that step and
 * never appends another, so percentages stay relative to the same start.
 */
public final class Goals {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  /** A large saving that still leaves members several cells thick. */
  private static final double DEFAULT_VOLUME_PERCENT = 40;

  private static final double DEFAULT_SAFETY_FACTOR = 2;
  private static final int DEFAULT_SECTORS = 6;

  private Goals() {}

  /** Null unless the study's last step is a shape or topology step. */
  public static @Nullable ShapeStep of(Study study) {
    List<Step> steps = study.getSteps();
    return !steps.isEmpty() && steps.get(steps.size() - 1) instanceof ShapeStep last ? last : null;
  }

  /** A new goal is a topology step, or a shape step if cages already trim the part. */
  public static ShapeStep getOrCreate(Study study) {
    ShapeStep step = of(study);
    if (step == null) {
      TopologyStep added = FACTORY.createTopologyStep();
      added.setVolume(new Amount(DEFAULT_VOLUME_PERCENT, true));
      study.getSteps().add(added);
      step =
          study.getBoundaries().stream().anyMatch(Goals::isTrimmingCage)
              ? convertToShapeStep(study)
              : added;
    }
    return step;
  }

  private static boolean isTrimmingCage(Boundary boundary) {
    return boundary.isFree() && hasCage(boundary);
  }

  public static boolean hasCage(Boundary boundary) {
    return !(boundary.getSource() instanceof FileSource) && boundary.getCombine() != Combine.KEEP;
  }

  /**
   * The step then moves the trimming cages if there are any, or else the holes, or else all cages.
   */
  public static ShapeStep convertToShapeStep(Study study) {
    ShapeStep old = getOrCreate(study);
    if (!(old instanceof TopologyStep)) {
      return old;
    }
    if (study.getBoundaries().stream().noneMatch(Goals::hasCage) && study.getSteps().size() == 1) {
      throw StudyResource.fault(
          old,
          "an imported part has no cage to move. Let material be removed, or choose Model, Make imported parts editable.");
    }
    ShapeStep step = Containment.copyCommonFeatures(FACTORY.createShapeStep(), old);
    study.getSteps().set(study.getSteps().indexOf(old), step);
    boolean isTrimmed = study.getBoundaries().stream().anyMatch(Goals::isTrimmingCage);
    for (Boundary each : study.getBoundaries()) {
      if (hasCage(each) && (isTrimmed ? each.isFree() : each.getCombine() == Combine.CUT)) {
        step.getMove().add(each.getName());
      }
    }
    if (!Costs.isVolume(step)) {
      setVolume(step, new Amount(100, true));
    }
    return step;
  }

  /** Drops the settings that only a shape step has. */
  public static ShapeStep convertToTopologyStep(Study study) {
    ShapeStep old = getOrCreate(study);
    if (old instanceof TopologyStep) {
      return old;
    }
    findConstraint(old, VolumeQuantity.class).ifPresent(EcoreUtil::remove);
    TopologyStep step = Containment.copyCommonFeatures(FACTORY.createTopologyStep(), old);
    step.unsetMove();
    step.setGrow(null);
    step.setLevels(null);
    step.getConstraints()
        .removeIf(
            each ->
                each.getQuantity() instanceof NamedQuantity named && !named.getOf().equals("body"));
    study.getSteps().set(study.getSteps().indexOf(old), step);
    step.setVolume(Costs.isVolume(step) ? null : new Amount(DEFAULT_VOLUME_PERCENT, true));
    return step;
  }

  /** The first constraint on a quantity of the whole body. */
  public static Optional<Constraint> findConstraint(
      ShapeStep step, Class<? extends NamedQuantity> type) {
    return step.getConstraints().stream()
        .filter(each -> type.isInstance(each.getQuantity()))
        .filter(each -> type.cast(each.getQuantity()).getOf().equals("body"))
        .findFirst();
  }

  /** The upper bound on the volume, or null. */
  public static @Nullable Amount volume(ShapeStep step) {
    return step instanceof TopologyStep topology
        ? topology.getVolume()
        : findConstraint(step, VolumeQuantity.class).map(Constraint::getMax).orElse(null);
  }

  public static void setVolume(ShapeStep step, Amount volume) {
    if (step instanceof TopologyStep topology) {
      topology.setVolume(volume);
    } else {
      constraintOn(step, FACTORY.createVolumeQuantity()).setMax(volume);
    }
  }

  public static void minimiseCompliance(ShapeStep step) {
    if (Costs.isVolume(step)) {
      findConstraint(step, StressQuantity.class).ifPresent(EcoreUtil::remove);
      setVolume(
          step, new Amount(step instanceof TopologyStep ? DEFAULT_VOLUME_PERCENT : 100, true));
    }
    step.setMinimise(null);
    step.setMaximise(null);
  }

  public static void minimiseVolume(ShapeStep step, Study study) {
    if (findConstraint(step, StressQuantity.class).isEmpty()) {
      setSafetyFactor(step, study, DEFAULT_SAFETY_FACTOR);
    }
    findConstraint(step, VolumeQuantity.class).ifPresent(EcoreUtil::remove);
    if (step instanceof TopologyStep topology) {
      topology.setVolume(null);
    }
    Cost cost = FACTORY.createCost();
    cost.setKind("volume");
    step.setMinimise(cost);
    step.setMaximise(null);
  }

  /** The yield stress over the limit on stress. Empty if either is not given. */
  public static Optional<Double> safetyFactor(ShapeStep step, Study study) {
    Double yieldStress = MaterialValues.of(study).yieldStress();
    return findConstraint(step, StressQuantity.class)
        .map(Constraint::getMax)
        .filter(most -> !most.percent() && most.number() > 0)
        .map(most -> yieldStress == null ? null : yieldStress / most.number());
  }

  public static void setSafetyFactor(ShapeStep step, Study study, double factor) {
    Double yieldStress = MaterialValues.of(study).yieldStress();
    if (yieldStress == null || !(factor > 0)) {
      throw StudyResource.fault(
          step,
          yieldStress == null
              ? "a safety factor needs the material's yield stress. Give it under Material."
              : "a safety factor is above 0. Give one, such as 2.");
    }
    constraintOn(step, FACTORY.createStressQuantity())
        .setMax(new Amount(StudyParts.rounded(yieldStress / factor, 8), false));
  }

  /** Runs a change of the material, and rescales the stress limit to keep the safety factor. */
  public static void preservingSafetyFactor(Study study, Runnable change) {
    ShapeStep step = of(study);
    Optional<Double> factor =
        step == null || !Costs.isVolume(step) ? Optional.empty() : safetyFactor(step, study);
    change.run();
    if (step != null && factor.isPresent() && MaterialValues.of(study).yieldStress() != null) {
      setSafetyFactor(step, study, factor.get());
    }
  }

  /** The step's constraint on a quantity of the whole body, which is added if it is missing. */
  private static Constraint constraintOn(ShapeStep step, NamedQuantity quantity) {
    return findConstraint(step, quantity.getClass()).orElseGet(() -> add(step, ofBody(quantity)));
  }

  private static Quantity ofBody(NamedQuantity quantity) {
    quantity.setOf("body");
    return quantity;
  }

  private static Constraint add(ShapeStep step, Quantity quantity) {
    Constraint limit = FACTORY.createConstraint();
    limit.setQuantity(quantity);
    step.getConstraints().add(limit);
    return limit;
  }

  /** Limits the stress to half the yield stress, or without one to its initial value. */
  public static Constraint addStressLimit(Study study) {
    Double yieldStress = MaterialValues.of(study).yieldStress();
    Constraint limit = add(getOrCreate(study), ofBody(FACTORY.createStressQuantity()));
    limit.setMax(
        yieldStress == null
            ? new Amount(100, true)
            : new Amount(yieldStress / DEFAULT_SAFETY_FACTOR, false));
    return limit;
  }

  /** Limits the displacement to twice its initial value, since less material will bend more. */
  public static Constraint addDisplacementLimit(Study study, Region region) {
    DisplacementQuantity displacement = FACTORY.createDisplacementQuantity();
    displacement.setRegion(region);
    Constraint limit = add(getOrCreate(study), displacement);
    limit.setMax(new Amount(200, true));
    return limit;
  }

  public static Constraint addFrequencyLimit(Study study) {
    FrequencyQuantity frequency = FACTORY.createFrequencyQuantity();
    frequency.setMode(1);
    Constraint limit = add(getOrCreate(study), frequency);
    limit.setMin(new Amount(100, true));
    return limit;
  }

  public static Constraint addBucklingLimit(Study study) {
    PluginQuantity buckling = FACTORY.createPluginQuantity();
    buckling.setId("buckling");
    buckling.setOf("1");
    Constraint limit = add(getOrCreate(study), buckling);
    limit.setMin(new Amount(3, false));
    return limit;
  }

  public static KeptMaterial addKeptRegion(Study study, Region region, double depth) {
    KeptMaterial kept = FACTORY.createKeptMaterial();
    kept.setAround(FACTORY.createAround());
    kept.getAround().setRegion(region);
    kept.setDepth(StudyParts.rounded(depth, 2));
    getOrCreate(study).getKeep().add(kept);
    return kept;
  }

  /** Adds a mirror plane through the part's centre, normal to the first axis that has none. */
  public static SymmetryElement addMirror(Study study, Box part) {
    ShapeStep step = getOrCreate(study);

    for (int axis = 0; axis < part.dimension(); axis++) {
      EAttribute position = SymmetryPlane.attribute(axis);
      if (step.getSymmetry().stream().noneMatch(each -> each.eIsSet(position))) {
        SymmetryElement mirror = FACTORY.createSymmetryElement();
        mirror.eSet(position, StudyParts.roundedPoint(part.centre(), part.diagonal()).get(axis));
        step.getSymmetry().add(mirror);
        return mirror;
      }
    }
    throw StudyResource.fault(
        step, "each axis has its plane of symmetry already. Change one of those.");
  }

  /** The axis goes through the part's centre, normal to its most nearly square cross-section. */
  public static SymmetryElement addCyclicSymmetry(Study study, Box part) {
    ShapeStep step = getOrCreate(study);
    if (step.getSymmetry().stream().anyMatch(each -> each.getCyclic() != null)) {
      throw StudyResource.fault(step, "the goal has its equal sectors already. Change those.");
    }
    SymmetryElement sectors = FACTORY.createSymmetryElement();
    sectors.setCyclic(DEFAULT_SECTORS);
    Point middle = StudyParts.roundedPoint(part.centre(), part.diagonal());
    if (part.dimension() == 2) {
      sectors.setCenter(middle);
    } else {
      int axis =
          Scalars.argMin(
              IntStream.of(2, 1, 0),
              a -> Math.abs(part.extent((a + 1) % 3) - part.extent((a + 2) % 3)));
      double[] end = Vectors.plus(part.centre(), part.extent(axis) / 2, Vectors.axis(3, axis));
      sectors.setFrom(middle);
      sectors.setTo(StudyParts.roundedPoint(end, part.diagonal()));
    }
    step.getSymmetry().add(sectors);
    return sectors;
  }

  /** Pins the control points in some boxes, in every step. */
  public static void pinVertices(Study study, List<Box> boxes) {
    if (of(study) == null) {
      convertToShapeStep(study);
    }
    for (Step step : study.getSteps()) {
      for (Box box : step instanceof ShapeStep ? boxes : List.<Box>of()) {
        VertexRule rule = FACTORY.createVertexRule();
        rule.setBox(StudyParts.bounds(box));
        rule.getAlong().clear();
        ((ShapeStep) step).getVertices().add(rule);
      }
    }
  }
}
