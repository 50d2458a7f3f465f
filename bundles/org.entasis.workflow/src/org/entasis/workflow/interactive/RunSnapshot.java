package org.entasis.workflow.interactive;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.shape.plan.Constraint;

/**
 * One design of a run that an editor is watching.
 *
 * @param violation the largest share by which it breaks a limit
 * @param done about what share of the run's levels lie behind it
 * @param remainder turns a copy of the study into one whose steps go on from here
 */
public record RunSnapshot(
    Iteration iteration,
    Preview preview,
    double violation,
    double done,
    Consumer<Study> remainder) {
  /** The cheapest of the last step's designs that meets the limits, or else the nearest. */
  public static RunSnapshot best(List<RunSnapshot> stages) {
    int step = stages.get(stages.size() - 1).iteration.step();
    return stages.stream()
        .filter(stage -> stage.iteration.step() == step)
        .min(
            Comparator.<RunSnapshot>comparingDouble(
                    stage -> Math.max(Constraint.SLACK, stage.violation))
                .thenComparingDouble(stage -> stage.iteration.cost()))
        .orElseThrow();
  }
}
