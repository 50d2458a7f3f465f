package org.entasis.model.edit.changes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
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
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * A study's goal is its last step. There is only ever one to change, so percentages never compound.
 */
public final class Goals {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  /** In per cent. It saves much, and still leaves stout members. */
  private static final double USUAL_SHARE = 40;

  private static final double USUAL_SAFETY = 2;
  private static final int USUAL_SECTORS = 6;

  private Goals() {}

  /** Null if the study has no step that optimises, or goes on after it. */
  public static @Nullable ShapeStep of(Study study) {
    List<Step> steps = study.getSteps();
    return !steps.isEmpty() && steps.get(steps.size() - 1) instanceof ShapeStep last ? last : null;
  }

  /**
   * The study's goal, which is added if it has none. A study with trimming cages goes on shaping
   * those.
   */
  public static ShapeStep ensure(Study study) {
    ShapeStep step = of(study);
    if (step == null) {
      TopologyStep added = FACTORY.createTopologyStep();
      added.setVolume(new Amount(USUAL_SHARE, true));
      study.getSteps().add(added);
      step = study.getBoundaries().stream().anyMatch(Goals::trims) ? shapeOnly(study) : added;
    }
    return step;
  }

  private static boolean trims(Boundary boundary) {
    return boundary.isFree() && hasCage(boundary);
  }

  private static boolean hasCage(Boundary boundary) {
    return !(boundary.getSource() instanceof FileSource) && boundary.getCombine() != Combine.KEEP;
  }

  /** The goal then moves the trimming cages, or else the holes, or else all cages. */
  public static ShapeStep shapeOnly(Study study) {
    ShapeStep old = ensure(study);
    if (!(old instanceof TopologyStep)) {
      return old;
    }
    if (study.getBoundaries().stream().noneMatch(Goals::hasCage) && study.getSteps().size() == 1) {
      throw StudyResource.fault(
          old,
          "an imported part has no cage to move. Let material be removed, or choose Model, Make imported parts editable.");
    }
    ShapeStep step = Merge.shared(FACTORY.createShapeStep(), old);
    study.getSteps().set(study.getSteps().indexOf(old), step);
    boolean isTrimmed = study.getBoundaries().stream().anyMatch(Goals::trims);
    study.getBoundaries().stream()
        .filter(each -> isTrimmed ? trims(each) : hasCage(each) && each.getCombine() == Combine.CUT)
        .forEach(each -> step.getMove().add(each.getName()));
    if (!Costs.isVolume(step)) {
      setVolume(step, new Amount(100, true));
    }
    return step;
  }

  /** The goal then removes material anywhere. */
  public static ShapeStep withTopology(Study study) {
    ShapeStep old = ensure(study);
    if (old instanceof TopologyStep) {
      return old;
    }
    limit(old, VolumeQuantity.class).ifPresent(EcoreUtil::remove);
    TopologyStep step = Merge.shared(FACTORY.createTopologyStep(), old);
    step.unsetMove();
    step.setGrow(null);
    step.setLevels(null);
    step.getConstraints()
        .removeIf(
            each ->
                each.getQuantity() instanceof NamedQuantity named && !named.getOf().equals("body"));
    study.getSteps().set(study.getSteps().indexOf(old), step);
    step.setVolume(Costs.isVolume(step) ? null : new Amount(USUAL_SHARE, true));
    return step;
  }

  /** The first limit on a quantity of the whole body. */
  public static Optional<Constraint> limit(ShapeStep step, Class<? extends NamedQuantity> type) {
    return step.getConstraints().stream()
        .filter(
            each ->
                type.isInstance(each.getQuantity())
                    && type.cast(each.getQuantity()).getOf().equals("body"))
        .findFirst();
  }

  /** What may be left, or null. */
  public static @Nullable Amount volume(ShapeStep step) {
    return step instanceof TopologyStep topology
        ? topology.getVolume()
        : limit(step, VolumeQuantity.class).map(Constraint::getMax).orElse(null);
  }

  public static void setVolume(ShapeStep step, Amount volume) {
    if (step instanceof TopologyStep topology) {
      topology.setVolume(volume);
    } else {
      limit(step, VolumeQuantity.class)
          .orElseGet(() -> add(step, ofBody(FACTORY.createVolumeQuantity())))
          .setMax(volume);
    }
  }

  public static void seekStiffness(ShapeStep step) {
    if (Costs.isVolume(step)) {
      limit(step, StressQuantity.class).ifPresent(EcoreUtil::remove);
      setVolume(step, new Amount(step instanceof TopologyStep ? USUAL_SHARE : 100, true));
    }
    step.setMinimise(null);
    step.setMaximise(null);
  }

  public static void seekLightness(ShapeStep step, Study study) {
    if (limit(step, StressQuantity.class).isEmpty()) {
      setSafety(step, study, USUAL_SAFETY);
    }
    limit(step, VolumeQuantity.class).ifPresent(EcoreUtil::remove);
    if (step instanceof TopologyStep topology) {
      topology.setVolume(null);
    }
    Cost cost = FACTORY.createCost();
    cost.setKind("volume");
    step.setMinimise(cost);
    step.setMaximise(null);
  }

  /** The yield stress over the limit on stress. Empty if either is not given. */
  public static Optional<Double> safety(ShapeStep step, Study study) {
    Double strength = MaterialValues.of(study).strength();
    return limit(step, StressQuantity.class)
        .map(Constraint::getMax)
        .filter(most -> !most.percent() && most.number() > 0)
        .map(most -> strength == null ? null : strength / most.number());
  }

  public static void setSafety(ShapeStep step, Study study, double factor) {
    Double strength = MaterialValues.of(study).strength();
    if (strength == null || !(factor > 0)) {
      throw StudyResource.fault(
          step,
          strength == null
              ? "a safety factor needs the material's yield stress. Give it under Material."
              : "a safety factor is above 0. Give one, such as 2.");
    }
    limit(step, StressQuantity.class)
        .orElseGet(() -> add(step, ofBody(FACTORY.createStressQuantity())))
        .setMax(new Amount(PartChanges.rounded(strength / factor, 8), false));
  }

  /** Changes the material. A goal that is a safety factor keeps that factor. */
  public static void keepingSafety(Study study, Runnable change) {
    ShapeStep step = of(study);
    Optional<Double> factor =
        step == null || !Costs.isVolume(step) ? Optional.empty() : safety(step, study);
    change.run();
    if (step != null && factor.isPresent() && MaterialValues.of(study).strength() != null) {
      setSafety(step, study, factor.get());
    }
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

  /** At half the yield stress, or else at what it is. */
  public static Constraint addStressLimit(Study study) {
    Double strength = MaterialValues.of(study).strength();
    Constraint limit = add(ensure(study), ofBody(FACTORY.createStressQuantity()));
    limit.setMax(
        strength == null ? new Amount(100, true) : new Amount(strength / USUAL_SAFETY, false));
    return limit;
  }

  /** At twice what it is, since less material will bend more. */
  public static Constraint addDisplacementLimit(Study study, Region region) {
    DisplacementQuantity displacement = FACTORY.createDisplacementQuantity();
    displacement.setRegion(region);
    Constraint limit = add(ensure(study), displacement);
    limit.setMax(new Amount(200, true));
    return limit;
  }

  public static Constraint addFrequencyLimit(Study study) {
    FrequencyQuantity frequency = FACTORY.createFrequencyQuantity();
    frequency.setMode(1);
    Constraint limit = add(ensure(study), frequency);
    limit.setMin(new Amount(100, true));
    return limit;
  }

  public static Constraint addBucklingLimit(Study study) {
    PluginQuantity buckling = FACTORY.createPluginQuantity();
    buckling.setId("buckling");
    buckling.setOf("1");
    Constraint limit = add(ensure(study), buckling);
    limit.setMin(new Amount(3, false));
    return limit;
  }

  public static KeptMaterial keep(Study study, Region region, double depth) {
    KeptMaterial kept = FACTORY.createKeptMaterial();
    kept.setAround(FACTORY.createAround());
    kept.getAround().setRegion(region);
    kept.setDepth(PartChanges.rounded(depth, 2));
    ensure(study).getKeep().add(kept);
    return kept;
  }

  /** A plane through the middle of a part, across the first axis that has none yet. */
  public static SymmetryElement addMirror(Study study, Box part) {
    ShapeStep step = ensure(study);

    int axis =
        IntStream.range(0, part.dimension())
            .filter(
                a ->
                    step.getSymmetry().stream()
                        .noneMatch(each -> each.eIsSet(SymmetryPlane.attribute(a))))
            .findFirst()
            .orElseThrow(
                () ->
                    StudyResource.fault(
                        step, "each axis has its plane of symmetry already. Change one of those."));
    SymmetryElement mirror = FACTORY.createSymmetryElement();
    mirror.eSet(
        SymmetryPlane.attribute(axis), PartChanges.tidy(part.centre(), part.diagonal()).get(axis));
    step.getSymmetry().add(mirror);
    return mirror;
  }

  /** About the middle of a part, and along the axis across which it is most nearly square. */
  public static SymmetryElement addSectors(Study study, Box part) {
    ShapeStep step = ensure(study);
    if (step.getSymmetry().stream().anyMatch(each -> each.getCyclic() != null)) {
      throw StudyResource.fault(step, "the goal has its equal sectors already. Change those.");
    }
    SymmetryElement sectors = FACTORY.createSymmetryElement();
    sectors.setCyclic(USUAL_SECTORS);
    Point middle = PartChanges.tidy(part.centre(), part.diagonal());
    if (part.dimension() == 2) {
      sectors.setCenter(middle);
    } else {
      int axis =
          IntStream.of(2, 1, 0)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      a -> Math.abs(part.extent((a + 1) % 3) - part.extent((a + 2) % 3))))
              .orElseThrow();
      sectors.setFrom(middle);
      sectors.setTo(
          PartChanges.tidy(
              Vectors.plus(part.centre(), part.extent(axis) / 2, Vectors.axis(3, axis)),
              part.diagonal()));
    }
    step.getSymmetry().add(sectors);
    return sectors;
  }

  /** Pins the control points in some boxes, in every step. */
  public static void pin(Study study, List<Box> boxes) {
    if (of(study) == null) {
      shapeOnly(study);
    }
    for (Step step : study.getSteps()) {
      for (Box box : step instanceof ShapeStep ? boxes : List.<Box>of()) {
        VertexRule rule = FACTORY.createVertexRule();
        rule.setBox(PartChanges.bounds(box));
        rule.getAlong().clear();
        ((ShapeStep) step).getVertices().add(rule);
      }
    }
  }
}
