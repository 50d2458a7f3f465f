package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.entasis.geometry.Workers;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * The set-up that the solves of a session share. All supports on one shape share its cut cells.
 * Another refinement of that shape keeps level 0, with its preconditioner. Another shape keeps the
 * integrals of the cells in which the surface has not changed.
 */
final class SystemCache {
  /** The factor that raises Nitsche's penalty if a knife edge makes the form indefinite. */
  private static final double PENALTY_GROWTH = 20;

  private static final double MAX_PENALTY_FACTOR = PENALTY_GROWTH * PENALTY_GROWTH;

  private final ImmersedSession.SystemFactory factory;
  private final Workers workers;
  private final int maxIterations;
  private final MomentCache moments = new MomentCache();

  /** One for each set of supports, in the order of their first use. */
  private final List<PreparedSystem> systems = new ArrayList<>();

  private @Nullable Problem last;
  private @Nullable HierarchicalSpace space;

  SystemCache(ImmersedSession.SystemFactory factory, int maxIterations, Workers workers) {
    this.factory = factory;
    this.maxIterations = maxIterations;
    this.workers = workers;
  }

  /** Moves on to a problem's shape and cells. Returns whether they are new. */
  boolean enter(Problem problem) {
    boolean hasBase =
        last != null
            && last.surface() == problem.surface()
            && last.grid().hasSameLines(problem.grid())
            && last.degree() == problem.degree()
            && last.material().heated(0).equals(problem.material().heated(0));
    if (hasBase && requireNonNull(last).cells() == problem.cells()) {
      return false;
    }
    HierarchicalSpace.Basis base = hasBase ? requireNonNull(space).levels().get(0).all() : null;
    last = null;
    space = null;
    moments.age();
    if (base == null) {
      systems.clear();
      base =
          HierarchicalSpace.base(
              problem.surface(), problem.grid(), problem.degree(), moments, workers);
    }
    space = new HierarchicalSpace(base, problem.surface(), problem.cells(), moments, workers);
    last = problem;
    return true;
  }

  /** The position of a problem's supports among those of the shape that has been entered. */
  int indexOf(Problem problem) {
    return (int)
        systems.stream()
            .takeWhile(each -> each.problem().restraints() != problem.restraints())
            .count();
  }

  PreparedSystem of(Problem problem) {
    int index = indexOf(problem);
    if (index == systems.size()) {
      systems.add(prepared(problem, RigidMotions.of(problem), null, 1));
    }
    PreparedSystem known = systems.get(index);
    if (known.model().space() != space) {
      systems.set(index, prepared(problem, known.pieces(), known, known.model().penaltyFactor()));
    }
    return systems.get(index);
  }

  /** Raises Nitsche's penalties on a problem's supports. False if they are as high as they go. */
  boolean raisePenalty(Problem problem) {
    PreparedSystem known = of(problem);
    double factor = PENALTY_GROWTH * known.model().penaltyFactor();
    if (factor <= MAX_PENALTY_FACTOR) {
      systems.set(indexOf(problem), prepared(problem, known.pieces(), null, factor));
    }
    return factor <= MAX_PENALTY_FACTOR;
  }

  private PreparedSystem prepared(
      Problem problem,
      List<RigidMotions> pieces,
      @Nullable PreparedSystem coarser,
      double penaltyFactor) {
    HierarchicalModel model =
        HierarchicalModel.of(
            problem,
            pieces,
            requireNonNull(space),
            coarser == null ? null : coarser.model().levels().get(0),
            penaltyFactor,
            workers);
    return new PreparedSystem(
        problem,
        pieces,
        model,
        factory.of(model, coarser == null ? null : coarser.system()),
        workers,
        maxIterations);
  }
}
