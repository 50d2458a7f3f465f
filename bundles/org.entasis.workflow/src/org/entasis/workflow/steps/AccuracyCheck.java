package org.entasis.workflow.steps;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.io.BadInput;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Solver;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Solves a final design again on a finer grid.
 *
 * @param sessions opens the solver of an id, to a least tolerance
 */
public record AccuracyCheck(
    Analyser analyser,
    SolverPicker picker,
    Function<String, DoubleFunction<Solver.Session>> sessions,
    Progress progress,
    Consumer<String> warner) {
  private static final double TOLERANCE = 1e-5;

  /** Null if the finer grid cannot be solved. */
  public @Nullable Accuracy of(
      SolvedDesign end, List<Constraint> constraints, boolean isStressOptimised) {
    GridLattice finer = analyser.lattice().divided(end.design().dimension() == 2 ? 2 : 1.5);
    String id = picker.pickIfRoom(finer);
    analyser.restart(0);

    try {
      SolvedDesign fine =
          id == null
              ? null
              : analyser.on(finer, sessions.apply(id)).loosened(TOLERANCE).solve(end.design());
      if (fine != null && fine.converged()) {
        Accuracy accuracy = Accuracy.of(end, fine, constraints, isStressOptimised);
        accuracy.warnings().forEach(warner);
        return accuracy;
      }
    } catch (BadInput | PluginFault | OutOfMemoryError e) {
      // The run's own results are worth more than this check.
      progress.note(String.valueOf(e.getMessage()));
    }
    warner.accept(
        "The accuracy was not checked: a finer grid was too large for memory, or could not be solved.");
    return null;
  }
}
