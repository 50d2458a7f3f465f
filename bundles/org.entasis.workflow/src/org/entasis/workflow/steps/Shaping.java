package org.entasis.workflow.steps;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.response.Reciprocal;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.cage.design.Design;
import org.entasis.criterion.Criterion;
import org.entasis.model.check.Costs;
import org.entasis.model.study.ShapeStep;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.check.GradientChecker;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.plan.ShapeSettings;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.reading.ShapeStepReader;

/** What shape and topology steps share: the cost, the optimiser and the check of gradients. */
final class Shaping {
  final CriterionUse cost;
  private final PreparedStep owner;
  private final ShapeStep step;
  private final Extensions extensions;
  private final AnalysisSetup setup;

  Shaping(PreparedStep owner, ShapeStep step) {
    this.owner = owner;
    this.step = step;
    extensions = owner.extensions;
    setup = owner.analyser.setup();
    ShapeStepReader.optimiser(step, extensions);
    cost = owner.criteria.stream().filter(CriterionUse::isCost).findFirst().orElseThrow();
  }

  boolean minimisesCompliance() {
    return cost.id().equals(Costs.DEFAULT_ID) && !cost.isMaximised();
  }

  ShapeSettings settings(Design design) {
    ResponseFunction function = cost.on(design, setup);
    return ShapeStepReader.settings(
        step, cost.isMaximised() ? new Reciprocal(function) : function, extensions);
  }

  /** Besides the step's own criteria, it checks the compliance and each measure of shape. */
  Design checkGradients(ShapePlan plan, Design design, Consumer<GradientCheck> results) {
    GradientChecker checker = new GradientChecker(owner.index, plan, owner.analyser, design);
    Map<String, ResponseFunction> functions = new LinkedHashMap<>();
    if (checker.centre().compliance() != 0) {
      functions.put(
          Costs.DEFAULT_ID,
          CriterionUse.implied(Costs.DEFAULT_ID, CriterionUse.BODY, step, extensions)
              .on(design, setup));
    }
    if (!minimisesCompliance()) {
      functions.put(
          plan.settings().cost() instanceof GeometricResponse
              ? cost.label()
              : cost.id() + " to " + Costs.key(step),
          plan.settings().cost());
    }
    for (Constraint constraint : owner.reader.all(checker.centre())) {
      functions.putIfAbsent(
          (constraint.isPenalised() ? "penalty on " : "") + constraint.label(),
          constraint.response());
    }
    for (String of :
        Stream.concat(
                plan.moving().stream().map(i -> design.cage(i).name()),
                Stream.of(CriterionUse.BODY))
            .toList()) {
      for (String id : extensions.criteria().ranked()) {
        if (extensions.criteria().get(id).basis() == Criterion.Basis.SHAPE) {
          CriterionUse use = CriterionUse.implied(id, of, step, extensions);
          functions.putIfAbsent(use.label(), use.on(design, setup));
        }
      }
    }
    checker.check(functions, results);
    return design;
  }
}
