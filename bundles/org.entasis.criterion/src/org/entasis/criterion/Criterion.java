package org.entasis.criterion;

import java.util.Optional;
import java.util.Set;
import org.entasis.plugin.Configurable;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;

/**
 * A scalar response J of a design, with its shape derivative. It must be positive to be limited.
 * Register it at the Eclipse extension point {@code org.entasis.criterion.criteria}. A study limits
 * it as in {@code {ID: body, max: 80%}}, or minimises it as in {@code minimise: ID}. One instance
 * serves all threads, so it keeps nothing between calls.
 */
public interface Criterion extends Configurable {
  /** What the value is computed from. */
  enum Basis {
    /**
     * The shape alone. Limits on it are then met without a solve, for the body or any one boundary.
     */
    SHAPE,
    /** The solved cases. */
    SOLUTION,
    /**
     * Stresses at the surface. A 2D boundary then gets finer facets, and a topology step removes
     * material at highly stressed re-entrant corners.
     */
    STRESS
  }

  /** What a study writes after the id. A criterion of shape alone takes the body or a boundary. */
  enum Subject {
    /** The word {@code body}. */
    BODY,
    /** A region of the surface, which optimisation then leaves in place. */
    REGION,
    /** The number of a mode, from 1. */
    MODE
  }

  /** The number that is reported, and that limits are judged by. */
  double value(State state);

  /**
   * What the optimiser sees in place of a value that has no derivative, such as a maximum. It is
   * rescaled to the value every few steps, so it need only stay nearly in proportion.
   */
  default double smoothValue(State state) {
    return value(state);
  }

  /**
   * Adds the derivative of {@link #smoothValue}. Loaded and supported surface does not move along
   * its normal.
   */
  void differentiate(State state, ShapeDerivative derivative);

  default Basis basis() {
    return Basis.SOLUTION;
  }

  default Subject subject() {
    return Subject.BODY;
  }

  /** What it asks of the solver. A study whose solver lacks any is refused before it starts. */
  default Set<Solver.Ability> needs() {
    return Set.of();
  }

  /** Why it cannot take a problem, and what to do. Empty if it can. It is asked before a run. */
  default Optional<String> objection(Problem problem, Options options) {
    return Optional.empty();
  }

  /** What results call it, if not "ID of SUBJECT". */
  default Optional<String> label() {
    return Optional.empty();
  }

  /**
   * The fraction by which its derivative may differ from a central difference. Derivatives of
   * geometric criteria are exact. The others include the discretisation error, which changes as the
   * surface moves through the cells.
   */
  default double derivativeTolerance() {
    return basis() == Basis.SHAPE ? 1e-6 : 2e-2;
  }
}
