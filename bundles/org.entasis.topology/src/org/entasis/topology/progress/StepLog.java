package org.entasis.topology.progress;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.jspecify.annotations.Nullable;

/**
 * A step's link to the run: it reports progress and iterations here, and takes phases from the
 * checkpoint of an interrupted run.
 */
public interface StepLog {
  /** A sentence for the user, which will follow the step's name as in "Step 2, round 1: ...". */
  void note(String continuation);

  /** As {@link #note}, for a user who has asked for more. */
  void detail(String continuation);

  /** What a step spends its time on. */
  enum Stage {
    LAYOUT,
    CAGES,
    SHAPE
  }

  /** The time from now on counts towards a stage. */
  void enter(Stage stage);

  /** So large a fraction of a stage is done. It throws if the run is cancelled. */
  void reach(Stage stage, double fraction);

  boolean isCancelled();

  /**
   * The material of a layout so far, for anyone who watches. It can be asked for only during this
   * call.
   */
  void show(Supplier<Surface> material);

  default void stopIfCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** The layout that a step's cages follow, with the side of its cells. */
  record LaidOut(double cell, double volume, double compliance) {}

  void recordLayout(LaidOut layout);

  /**
   * The last that was recorded, maybe by an interrupted run. If there is none, all its figures are
   * infinite.
   */
  LaidOut layout();

  /** The design that the step begins with. */
  void recordStart(SolvedDesign solved, double cost, List<Constraint> constraints);

  /** The design that the step ends with, which leaves nothing to go on with. */
  void recordEnd(SolvedDesign solved, double cost, List<Constraint> constraints);

  /**
   * The design that a shape optimisation has reached, and about what fraction of the step lies
   * behind it.
   */
  void record(ShapePlan plan, ShapeOptimisation run, List<Constraint> constraints, double done);

  /**
   * The design that a shape optimisation has ended with. More of it could start again at a level.
   */
  void recordEnd(
      ShapePlan plan, int level, SolvedDesign solved, double cost, List<Constraint> constraints);

  /**
   * Does a named part of the step and keeps its end, or else takes that from an interrupted run.
   */
  @Nullable Design phase(String name, Design before, Supplier<@Nullable Design> work);

  /** Each level of a shape optimisation is a phase. */
  default ShapeOptimisation.Phases levels(String name) {
    return (level, before, work) ->
        requireNonNull(phase(name + " level " + level, before, work::get));
  }

  /** It refines to the accuracy that the study asks for. */
  Refiner refiner();

  /** The step could not do what it was asked to. The message has the cause and the cure. */
  void fallShort(String message);

  /** As {@link #fallShort}, for a step that did not reach an optimum. */
  void stall(String message);
}
