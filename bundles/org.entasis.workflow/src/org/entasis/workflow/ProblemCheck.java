package org.entasis.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.check.Cases;
import org.entasis.model.study.AccuracySettings;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solver;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.steps.PreparedStep;

/**
 * Refuses what a study's solver cannot do, and finds keys that would have no effect. It needs no
 * solve.
 */
record ProblemCheck(Study study, SolverPicker picker, String solver, List<Problem> problems) {
  void refuseWhatTheSolverLacks() {
    for (int c = 0; c < problems.size(); c++) {
      Problem problem = problems.get(c);
      Cases.Case given = Cases.of(study).get(c);
      problem.needs().forEach(ability -> picker.require(solver, ability, placeOf(ability, given)));
      picker.check(solver, problem);
    }
    AccuracySettings accuracy = study.getAccuracy();
    if (accuracy != null
        && (accuracy.getCompliance() != null || accuracy.getStress() != null)
        && !picker.has(solver, Solver.Ability.REFINEMENT)) {
      throw StudyResource.fault(
          study,
          "accuracy",
          "'accuracy' needs local refinement, and the solver "
              + Spelling.quote(solver)
              + " has none. Remove 'accuracy' and set 'grid.cell', or choose another under 'solver', such as multigrid.");
    }
    if (study.getModes() != null) {
      require(Solver.Ability.MODES, StudyResource.placeOf(study, "modes", -1));
    }
    if (study.getBuckling() != null) {
      require(Solver.Ability.BUCKLING, StudyResource.placeOf(study, "buckling", -1));
      problems.stream()
          .flatMap(problem -> RigidMotions.objectionToBuckling(problem).stream())
          .findFirst()
          .ifPresent(
              reason -> {
                throw StudyResource.fault(study, "buckling", reason + ".");
              });
    }
  }

  /** Modes must include what the body carries. */
  void require(Solver.Ability ability, Place place) {
    picker.require(solver, ability, place);
    if (ability == Solver.Ability.MODES
        && problems.stream().anyMatch(problem -> !problem.masses().isEmpty())) {
      picker.require(solver, Solver.Ability.CARRIED_MASSES, place);
    }
  }

  private Place placeOf(Solver.Ability ability, Cases.Case given) {
    Stream<? extends EObject> causes =
        switch (ability) {
          case SLANTED_SUPPORTS ->
              given.supports().stream()
                  .filter(
                      support ->
                          support.getFix().stream()
                              .anyMatch(held -> held.getValue() > Held.Z_VALUE));
          case PRESCRIBED_DISPLACEMENTS ->
              given.supports().stream().filter(support -> support.getDisplacement() != null);
          case TEMPERATURE -> given.loads().stream().filter(load -> load.getTemperature() != null);
          default ->
              given.loads().stream()
                  .filter(
                      load ->
                          load.getBearing() != null
                              || load.getMoment() != null
                              || load.getAt() != null
                              || load.getSpin() != null);
        };
    return causes
        .findFirst()
        .map(StudyResource::placeOf)
        .orElse(StudyResource.placeOf(study, "inertiaRelief", -1));
  }

  /** Refuses a preload that nothing would read, or that the solver cannot handle. */
  void checkPreload(List<PreparedStep> steps) {
    if (Cases.preload(study) < 0) {
      return;
    }
    Place place = StudyResource.placeOf(study, "preload", -1);
    if (!vibrates(steps)) {
      throw new BadInput(
          place,
          "'preload' changes only frequencies, and none is asked for. Add 'modes', or remove it.");
    }
    require(Solver.Ability.PRELOAD, place);
    require(Solver.Ability.BUCKLING, place);
  }

  private boolean vibrates(List<PreparedStep> steps) {
    return study.getModes() != null
        || steps.stream().anyMatch(step -> step.needs(Solver.Ability.MODES));
  }

  List<String> warnings(List<PreparedStep> steps) {
    List<String> warnings = new ArrayList<>();
    if (study.isInertiaRelief() && problems.stream().noneMatch(Problem::hasInertiaRelief)) {
      warnings.add(
          "'inertia-relief' has no effect, since the supports hold every motion. Remove it, or them.");
    }

    for (int c = 0; c < problems.size() && !vibrates(steps); c++) {
      List<Load> loads = Cases.of(study).get(c).loads();
      if (!problems.get(c).hasInertiaRelief()
          && loads.stream().anyMatch(load -> load.getMass() != null)
          && loads.stream()
              .noneMatch(load -> load.getGravity() != null || load.getSpin() != null)) {
        warnings.add(
            "A carried mass has no effect, since nothing in its case accelerates it. Add 'gravity' as a further load, or ask for 'modes'.");
      }
    }
    return warnings;
  }
}
