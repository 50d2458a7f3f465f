package org.entasis.criterion;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.entasis.geometry.Surface;
import org.entasis.plugin.Options;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/** One design, as a criterion sees it. Only the thread that was given it may call it. */
public interface State {
  /** The criterion's own keys, under {@code options}. */
  Options options();

  /**
   * Whether the step minimises the criterion. A limit should hold in every case, and a cost may sum
   * them.
   */
  boolean isCost();

  /**
   * The surface that the study names: the body's, a boundary's or a region's. Only a region's is
   * open.
   */
  Surface surface();

  /** The mode that the study names, from 1. It is 0 for any other subject. */
  int mode();

  /** The thickness of a plane body, or 1 for a solid. Surfaces and solutions are per unit of it. */
  double thickness();

  /** Empty if the study gives none. */
  OptionalDouble density();

  /** The solved load cases. A criterion of shape alone gets none. */
  List<Case> cases();

  /**
   * The case whose stress and supports all modes are those of. Empty if they are of the unstressed
   * body, on each case's own supports.
   */
  Optional<Case> preload();

  /** One load case, solved. */
  interface Case {
    Problem problem();

    Solution solution();

    /** Its factor in a cost that sums over the cases. */
    double weight();

    /** Solves the case with these loads in place of its own. Needs {@code Ability.ADJOINTS}. */
    Solution adjoint(List<PointLoad> loads);

    /** The lowest modes on its supports, in rising order. Needs {@code Ability.MODES}. */
    List<Mode> modes(int count);

    /**
     * Its lowest buckling modes, in rising order. There may be fewer, or none. Needs {@code
     * Ability.BUCKLING}.
     */
    List<Mode> buckling(int count);

    /** See {@code Solver.Session.bucklingAdjoint}. Needs {@code Ability.BUCKLING_ADJOINTS}. */
    Solution bucklingAdjoint(List<Mode> modes, double[] weights);

    /** The von Mises stress of the whole body, without the places where it is unbounded. */
    PeakField stress();

    /** The size of the displacement, on {@link State#surface}. */
    PeakField displacement();
  }
}
