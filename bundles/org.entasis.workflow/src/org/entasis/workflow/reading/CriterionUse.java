package org.entasis.workflow.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.response.AppliedCriterion;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.response.SolutionResponse;
import org.entasis.cage.design.Design;
import org.entasis.criterion.Criterion;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.check.Costs;
import org.entasis.model.study.Cost;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginOptions;
import org.jspecify.annotations.Nullable;

/**
 * A criterion where a step names it, as its cost or in a constraint.
 *
 * @param of the body, a boundary's name or a mode's number. It is empty for a region.
 * @param label what results call it
 * @param owner the constraint or the cost, or else the step
 */
public record CriterionUse(
    String id,
    Criterion criterion,
    Options options,
    String of,
    @Nullable Region region,
    String label,
    EObject owner,
    Place place) {
  public static final String BODY = "body";

  /** A step's criteria, in the model's order. Throws {@link BadInput} if one cannot be used. */
  public static List<CriterionUse> allOf(Step step, Extensions extensions) {
    if (!(step instanceof ShapeStep shape)) {
      return List.of();
    }
    List<Quantity> quantities = new ArrayList<>();
    step.eAllContents()
        .forEachRemaining(
            part -> {
              if (part instanceof Quantity quantity) {
                quantities.add(quantity);
              }
            });
    List<Quantity> regions = quantities.stream().filter(each -> regionOf(each) != null).toList();
    List<CriterionUse> uses = new ArrayList<>();
    for (Quantity quantity : quantities) {
      // Regions have no names, so they are numbered where a step has several.
      uses.add(
          read(
              quantity,
              "region" + (regions.size() > 1 ? " " + regions.indexOf(quantity) : ""),
              extensions));
    }
    Cost cost = Costs.of(shape);
    if (cost == null || cost.getQuantity() == null) {
      uses.add(
          of(
              Costs.id(shape),
              BODY,
              null,
              BODY,
              cost == null ? step : cost,
              StudyResource.placeOf(step, Costs.key(shape), -1),
              extensions));
    }
    return uses;
  }

  /** A criterion that a step uses without naming it, on the body or a boundary. */
  public static CriterionUse implied(String id, String of, Step step, Extensions extensions) {
    return of(id, of, null, of, step, StudyResource.placeOf(step), extensions);
  }

  private static org.entasis.model.study.@Nullable Region regionOf(Quantity quantity) {
    if (quantity instanceof PluginQuantity plugin && plugin.getWhere() != null) {
      return plugin.getWhere().getRegion();
    }
    return quantity instanceof DisplacementQuantity displacement ? displacement.getRegion() : null;
  }

  private static CriterionUse read(Quantity quantity, String regionName, Extensions extensions) {
    org.entasis.model.study.Region region = regionOf(quantity);
    String of = "";
    if (quantity instanceof NamedQuantity named) {
      of = named.getOf();
    } else if (quantity instanceof FrequencyQuantity frequency) {
      of = String.valueOf(frequency.getMode());
    } else if (quantity instanceof PluginQuantity plugin && region == null) {
      of = plugin.getOf();
    }
    return of(
        Keys.of(quantity),
        of,
        region == null ? null : RegionReader.read(region),
        region == null ? of : regionName,
        quantity.eContainer(),
        StudyResource.placeOf(quantity),
        extensions);
  }

  private static CriterionUse of(
      String id,
      String of,
      @Nullable Region region,
      String subjectName,
      EObject owner,
      Place place,
      Extensions extensions) {
    Criterion criterion = extensions.criteria().get(id, place);
    OptionSet given =
        owner instanceof Step
            ? null
            : (OptionSet) owner.eGet(owner.eClass().getEStructuralFeature("options"));
    String options =
        given == null || given.getOptions().isEmpty()
            ? ""
            : given.getOptions().stream()
                .map(option -> option.getKey() + " " + option.getValue())
                .collect(Collectors.joining(", ", " (", ")"));
    String label =
        criterion
            .label()
            .orElse(
                id
                    + " of "
                    + (criterion.subject() == Criterion.Subject.MODE ? "mode " : "")
                    + subjectName);
    CriterionUse use =
        new CriterionUse(
            id,
            criterion,
            PluginOptions.of(criterion, given, List.of()),
            of,
            region,
            label + options,
            owner,
            place);
    use.checkSubject();
    return use;
  }

  /** Whether "ID: body" is a right use of a criterion. */
  public static boolean takesBody(Criterion criterion) {
    return criterion.basis() == Criterion.Basis.SHAPE
        || criterion.subject() == Criterion.Subject.BODY;
  }

  private void checkSubject() {
    String example;
    if (criterion.basis() == Criterion.Basis.SHAPE) {
      example = region == null ? null : "the body or a boundary. Write {" + id + ": body}";
    } else {
      example =
          switch (criterion.subject()) {
            case BODY -> of.equals(BODY) ? null : "the whole body. Write {" + id + ": body}";
            case REGION ->
                region != null
                    ? null
                    : "a region. Write {"
                        + id
                        + ": {face: POINT}}, or give a box, boundary, faces, edges or group";
            case MODE ->
                of.matches("[1-9]\\d?") ? null : "a mode. Write its number, as in {" + id + ": 1}";
          };
    }
    if (example != null) {
      throw new BadInput(
          place, "the criterion " + Spelling.quote(id) + " belongs to " + example + ".");
    }
  }

  /** Whether any criterion of a step reads the stress. */
  public static boolean involvesStress(Step step, Extensions extensions) {
    return allOf(step, extensions).stream()
        .anyMatch(use -> use.criterion.basis() == Criterion.Basis.STRESS);
  }

  public boolean isCost() {
    return owner instanceof Cost || owner instanceof Step;
  }

  /** Whether it is the cost, and more of it is better. */
  public boolean isMaximised() {
    return owner.eContainingFeature() == StudyPackage.Literals.SHAPE_STEP__MAXIMISE;
  }

  /** Refuses a problem that the criterion cannot take. */
  public void check(Problem problem) {
    criterion
        .objection(problem, options)
        .ifPresent(
            reason -> {
              throw new BadInput(
                  place,
                  "the criterion " + Spelling.quote(id) + " cannot be used here: " + reason + ".");
            });
  }

  /** Throws {@link BadInput} if it names a boundary that the design lacks. */
  public ResponseFunction on(Design design, AnalysisSetup setup) {
    AppliedCriterion applied = new AppliedCriterion(criterion, options, isCost(), setup);
    if (criterion.basis() == Criterion.Basis.SHAPE) {
      return new GeometricResponse(
          applied, of.equals(BODY) ? Design.BODY : design.indexOf(of, place), false);
    }
    return new SolutionResponse(
        applied, region, criterion.subject() == Criterion.Subject.MODE ? Integer.parseInt(of) : 0);
  }
}
