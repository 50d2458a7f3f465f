package org.entasis.workflow.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.analysis.check.ManufacturingCheck;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.response.AppliedCriterion;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.response.SolutionResponse;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.criterion.LocalCriterion;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Place;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.penalty.RulePenalties;
import org.entasis.model.check.Costs;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Options;
import org.entasis.shape.local.LocalResponse;
import org.entasis.shape.local.Workpieces;
import org.entasis.shape.plan.Constraint;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/** Turns what a step limits into constraints whose amounts are numbers. */
public record ConstraintReader(
    Step step,
    List<CriterionUse> criteria,
    KeptMaterials kept,
    AnalysisSetup setup,
    Extensions extensions) {
  /**
   * A volume that leaves a smaller fraction of the body was meant as a percentage. No layout is so
   * sparse.
   */
  private static final double MIN_FRACTION = 0.01;

  /**
   * A shape step's constraints in their order, then what {@code grow} asks of each hole, and then
   * its manufacturing limits. Percentages are of the values at the start.
   */
  public List<Constraint> all(SolvedDesign start) {
    ShapeStep shape = (ShapeStep) step;
    Design design = start.design();
    List<Constraint> constraints = new ArrayList<>();
    criteria.stream()
        .filter(use -> !use.isCost())
        .forEach(use -> constraints.add(stated(use, start)));
    for (int hole :
        shape.getGrow() == null ? List.<Integer>of() : ShapeStepReader.holes(shape, design)) {
      GeometricResponse volume = volume(hole, design.shapes().get(hole).isFree());
      constraints.add(
          new Constraint(
              StudyResource.placeOf(step, "grow", -1),
              "volume removed by " + design.shapes().get(hole).name(),
              volume,
              shape.getGrow() * volume.value(design),
              Double.POSITIVE_INFINITY,
              unit("volume")));
    }
    ProcessReader.rulesWithKeys(step, design.dimension(), start.problem().grid().typicalWidth())
        .forEach(
            (rule, key) ->
                constraints.add(onManufacture(rule, new ModelOrigin(step).placeOf(key), start)));
    return constraints;
  }

  /** The responses of the solution whose limits are percentages of their values at the start. */
  public List<ResponseFunction> relativeTo(Design start) {
    return criteria.stream()
        .filter(
            use ->
                !use.isCost()
                    && use.owner() instanceof org.entasis.model.study.Constraint given
                    && Stream.of(given.getMin(), given.getMax())
                        .anyMatch(amount -> amount != null && amount.percent()))
        .map(use -> use.on(start, setup))
        .filter(SolutionResponse.class::isInstance)
        .toList();
  }

  private Constraint onManufacture(ManufacturingRule rule, Place place, SolvedDesign start) {
    LocalCriterion criterion = new RulePenalties(rule);
    Workpieces pieces = pieces(start.design(), shape -> true);
    Workpieces judged = step instanceof TopologyStep ? withBosses(pieces, start.design()) : pieces;
    return new Constraint(
        place,
        rule.label(),
        new LocalResponse(
            criterion,
            new LocalCriterion.Limit(rule.min(), rule.max(), new Options(criterion, Map.of())),
            new ManufacturingCheck(rule, judged, start.analyser()),
            pieces,
            start.analyser()),
        rule.min(),
        rule.max(),
        rule.isLength() ? setup.output().units().after(Dimension.LENGTH) : "");
  }

  /** The bosses that a step lets show are its work too, though they do not move. */
  private static Workpieces withBosses(Workpieces pieces, Design start) {
    Set<String> earlier = start.kept().stream().map(Shape::name).collect(Collectors.toSet());
    return new Workpieces(
        pieces.isShaped().or(shape -> shape.isKept() && !earlier.contains(shape.name())),
        pieces.keepOut());
  }

  /** The surface that the step shapes, of those boundaries that pass a test. */
  private Workpieces pieces(Design design, Predicate<Shape> counts) {
    Set<String> moving =
        step instanceof TopologyStep
            ? Set.of()
            : ShapeStepReader.moving((ShapeStep) step, design).stream()
                .map(i -> design.shapes().get(i).name())
                .collect(Collectors.toSet());
    return new Workpieces(
        counts.and(
            each ->
                moving.isEmpty() ? each.isFree() && !each.isKept() : moving.contains(each.name())),
        kept.keepOut(design));
  }

  private String unit(String criterion) {
    return Dimension.ofCriterion(criterion).map(setup.output().units()::after).orElse("");
  }

  private Constraint stated(CriterionUse use, SolvedDesign start) {
    org.entasis.model.study.Constraint given = (org.entasis.model.study.Constraint) use.owner();
    ResponseFunction response = use.on(start.design(), setup);
    double initial = positive(use, response, start);
    double min =
        given.getMin() == null || given.getMin().number() == 0
            ? Double.NEGATIVE_INFINITY
            : given.getMin().given(initial);
    double max = given.getMax() == null ? Double.POSITIVE_INFINITY : given.getMax().given(initial);
    if (response instanceof GeometricResponse measure
        && extensions.localCriteria().ids().contains(use.id())) {
      response =
          new LocalResponse(
              extensions.localCriteria().get(use.id()),
              new LocalCriterion.Limit(min, max, use.options()),
              measure,
              pieces(
                  start.design(),
                  shape -> use.of().equals(CriterionUse.BODY) || use.of().equals(shape.name())),
              start.analyser());
    }
    return new Constraint(
        StudyResource.placeOf(given), use.label(), response, min, max, unit(use.id()));
  }

  /** The optimiser works with each value's share of its limit or its start, so none may be 0. */
  public static double positive(CriterionUse use, ResponseFunction response, SolvedDesign start) {
    double value = response.value(start);
    // Under a prescribed displacement a stiffer body has a more negative compliance.
    boolean mayBeNegative = use.isCost() && !use.isMaximised() && use.id().equals(Costs.DEFAULT_ID);
    if (!((mayBeNegative ? value != 0 : value > 0) && Double.isFinite(value))) {
      throw new BadInput(
          use.place(),
          "the "
              + use.label()
              + " is "
              + value
              + " at the start, and only a positive number can be minimised or limited. Check the loads, and the criterion's options.");
    }
    return value;
  }

  private GeometricResponse volume(int boundary, boolean isWithinPart) {
    CriterionUse use = CriterionUse.implied("volume", CriterionUse.BODY, step, extensions);
    return new GeometricResponse(
        new AppliedCriterion(use.criterion(), use.options(), false, setup), boundary, isWithinPart);
  }

  /** The volume that a holes or topology step is to leave, or null if it gives none. */
  public @Nullable Constraint volumeLeft(Design start) {
    Amount given = ((HolesStep) step).getVolume();
    if (given == null) {
      return null;
    }
    GeometricResponse volume = volume(Design.BODY, false);
    double before = volume.value(start);
    double left = given.given(before);
    Place place = StudyResource.placeOf(step, "volume", -1);
    if (left >= before) {
      throw new BadInput(
          place,
          "'volume' is what is left, and the body has only "
              + Vectors.describe(before, 6)
              + unit("volume")
              + ". Give less, or a percentage such as 40%.");
    }
    return new Constraint(place, "volume of body", volume, left, left, unit("volume"));
  }

  /** Refuses a bare number for a volume where its % must have been forgotten. */
  public void checkVolumes(Design start) {

    if (step instanceof HolesStep holes) {
      checkVolume(
          holes.getVolume(),
          volume(Design.BODY, false).value(start),
          StudyResource.placeOf(step, "volume", -1));
    }
    for (CriterionUse use : criteria) {
      if (use.id().equals("volume")
          && (use.of().equals(CriterionUse.BODY) || start.indexOf(use.of()) >= 0)
          && use.owner() instanceof org.entasis.model.study.Constraint limit) {
        checkVolume(
            limit.getMax(),
            ((GeometricResponse) use.on(start, setup)).value(start),
            StudyResource.placeOf(limit, "max", -1));
      }
    }
  }

  private void checkVolume(@Nullable Amount given, double whole, Place place) {
    if (given != null && !given.percent() && given.number() < MIN_FRACTION * whole) {
      double meant = given.number() < 1 ? 100 * given.number() : given.number();
      throw new BadInput(
          place,
          "a volume of "
              + Vectors.describe(given.number(), 6)
              + unit("volume")
              + " leaves only "
              + Vectors.describe(100 * given.number() / whole, 2)
              + "% of what there is. Is a % missing? Write a share, as in "
              + Vectors.describe(meant < 100 ? meant : 40, 3)
              + "%.");
    }
  }
}
