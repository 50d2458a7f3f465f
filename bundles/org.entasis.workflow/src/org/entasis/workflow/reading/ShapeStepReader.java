package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.design.ThinWalls;
import org.entasis.geometry.Body;
import org.entasis.io.Spelling;
import org.entasis.model.study.Axis;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.shape.plan.ShapeSettings;
import org.entasis.shape.variables.MovingBoundaries;
import org.entasis.shape.variables.VertexRule;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginOptions;

/** Turns a step's keys into the plain values that shape optimisation takes. */
public final class ShapeStepReader {
  private ShapeStepReader() {}

  /** The positions of the boundaries that a shape step moves. */
  public static List<Integer> moving(ShapeStep step, Design design) {
    List<Integer> moving =
        step.getMove().isEmpty()
            ? cages(design).toList()
            : step.getMove().stream()
                .flatMap(name -> named(name, step, design))
                .distinct()
                .sorted()
                .toList();
    if (moving.isEmpty()
        || moving.stream().anyMatch(i -> design.shapes().get(i) instanceof FixedShape)) {
      throw StudyResource.fault(
          step,
          "move",
          "a boundary from a file has no control points to move. Move a subdivision boundary.");
    }
    return moving;
  }

  private static Stream<Integer> cages(Design design) {
    return IntStream.range(0, design.shapes().size())
        .filter(
            i ->
                design.shapes().get(i) instanceof SubdivisionShape
                    && !design.shapes().get(i).isKept())
        .boxed();
  }

  /** Unless a boundary has that name, "holes" stands for all that are free. */
  private static Stream<Integer> named(String name, ShapeStep step, Design design) {
    List<Integer> free = cages(design).filter(i -> design.shapes().get(i).isFree()).toList();
    return name.equals("holes") && design.indexOf(name) < 0 && !free.isEmpty()
        ? free.stream()
        : Stream.of(design.indexOf(name, StudyResource.placeOf(step, "move", -1)));
  }

  /** The positions of the moving boundaries that cut. Throws {@link BadInput} if none can grow. */
  public static List<Integer> holes(ShapeStep step, Design design) {
    List<Integer> holes =
        moving(step, design).stream()
            .filter(i -> design.shapes().get(i).operation() == Body.Operation.CUT)
            .toList();
    if (holes.isEmpty()) {
      throw StudyResource.fault(
          step,
          "grow",
          "no boundary that cuts moves in this step, so nothing can grow. Move a hole, or remove 'grow'.");
    }
    return holes;
  }

  /** A step that opens holes has none to move until they are there. */
  public static MovingBoundaries boundaries(Step step, Design design, KeepOutPenalty keepOut) {
    return new MovingBoundaries(
        step instanceof HolesStep ? List.of() : moving((ShapeStep) step, design),
        ProcessReader.symmetry(step, design.dimension()),
        step instanceof ShapeStep shape
            ? shape.getVertices().stream().map(rule -> rule(rule, design.dimension())).toList()
            : List.of(),
        keepOut,
        step instanceof HolesStep,
        Double.POSITIVE_INFINITY);
  }

  private static VertexRule rule(org.entasis.model.study.VertexRule rule, int dimension) {
    return new VertexRule(
        AnalysisReader.box(rule.getBox()),
        IntStream.range(0, dimension)
            .filter(a -> rule.isSetAlong() && !rule.getAlong().contains(Axis.get(a)))
            .boxed()
            .toList(),
        rule.getWithin() == null ? null : AnalysisReader.box(rule.getWithin()),
        new ModelOrigin(rule));
  }

  public static ShapeSettings settings(
      ShapeStep step, ResponseFunction cost, Extensions extensions) {
    Optimiser optimiser = optimiser(step, extensions);
    return new ShapeSettings(
        cost,
        CriterionUse.involvesStress(step, extensions),
        requireNonNullElse(step.getSurfacePenalty(), 0.0),
        step.getFairingRadius(),
        step.getLevels() == null
            ? null
            : new ShapeSettings.Levels(step.getLevels().get(0), step.getLevels().get(1)),
        step.getMaxIterations(),
        step.getTolerance(),
        optimiser,
        PluginOptions.of(optimiser, step.getOptimiserOptions(), List.of()),
        new ModelOrigin(step));
  }

  /** Throws {@link BadInput} if the step's optimiser is missing, or cannot take the step. */
  public static Optimiser optimiser(ShapeStep step, Extensions extensions) {
    String id = extensions.optimiserOf(step);
    Optimiser optimiser =
        extensions.optimisers().get(id, StudyResource.placeOf(step, "optimiser", -1));
    PluginOptions.of(optimiser, step.getOptimiserOptions(), List.of());
    int implied = step instanceof TopologyStep || step.getGrow() != null ? 1 : 0;
    if (step.getConstraints().size() + implied > optimiser.mostConstraints()) {
      throw StudyResource.fault(
          step,
          "optimiser",
          "the optimiser "
              + Spelling.quote(id)
              + " holds at most "
              + optimiser.mostConstraints()
              + " constraints. Choose another, or remove some.");
    }
    return optimiser;
  }

  /**
   * The longest edge that a step's analysis may have. Stress feels each corner of a coarser
   * outline.
   */
  public static double longestEdge(Step step, int dimension, double cell, Extensions extensions) {
    return dimension == 2 && CriterionUse.involvesStress(step, extensions) ? cell / 4 : cell;
  }

  /** The design with the facets on which a study is solved, or its first steps start. */
  public static Design analysed(
      Design rough, List<ShapeStep> steps, double cell, Extensions extensions) {
    Design design = refined(rough, steps, cell, extensions);
    Map<Integer, Shape> resting = new TreeMap<>();
    for (int i = 0; i < design.shapes().size(); i++) {
      resting.put(i, design.shapes().get(i).atRest());
    }
    steps.forEach(step -> moving(step, design).forEach(resting::remove));
    resting.entrySet().removeIf(entry -> entry.getValue() == design.shapes().get(entry.getKey()));
    return ThinWalls.resolved(resting.isEmpty() ? design : design.with(resting));
  }

  /** Refines what some shape steps move, so that the analysis shows each of their levels. */
  public static Design refined(
      Design rough, List<ShapeStep> steps, double cell, Extensions extensions) {
    Map<Integer, Integer> finest = new HashMap<>();
    double edge =
        steps.stream()
            .mapToDouble(step -> longestEdge(step, rough.dimension(), cell, extensions))
            .min()
            .orElse(cell);
    for (ShapeStep step : steps) {
      for (int shape : moving(step, rough)) {
        int level =
            finest.merge(shape, step.getLevels() == null ? 0 : step.getLevels().get(1), Math::max);
        AnalysisLevels.checkSize(
            rough.cage(shape).mesh().hierarchy(), level, StudyResource.placeOf(step, "levels", -1));
      }
    }
    Map<Integer, Shape> changed = new TreeMap<>();
    for (int i = 0; i < rough.shapes().size(); i++) {
      Shape shape =
          AnalysisLevels.forCell(
              rough.shapes().get(i), edge, finest.getOrDefault(i, 0), finest.containsKey(i));
      if (shape != rough.shapes().get(i)) {
        changed.put(i, shape);
      }
    }
    return changed.isEmpty() ? rough : rough.with(changed);
  }
}
