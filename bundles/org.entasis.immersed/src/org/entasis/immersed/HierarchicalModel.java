package org.entasis.immersed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.entasis.geometry.Workers;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * A supported body on hierarchical B-splines: everything that defines its stiffness matrix.
 *
 * @param levels each level by itself, as if none of its cells were refined
 * @param leaves each level's leaves. Their matrices add up to the body's.
 */
public record HierarchicalModel(
    HierarchicalSpace space, List<Discretisation> levels, List<Discretisation> leaves) {
  public static HierarchicalModel of(Problem problem, Workers workers) {
    MomentCache known = new MomentCache();
    HierarchicalSpace.Basis base =
        HierarchicalSpace.base(problem.surface(), problem.grid(), problem.degree(), known, workers);
    return of(
        problem,
        RigidMotions.of(problem),
        new HierarchicalSpace(base, problem.surface(), problem.cells(), known, workers),
        null,
        1,
        workers);
  }

  /**
   * @param base level 0, if another refinement of the same problem has it
   * @param penaltyFactor raises Nitsche's penalties. The method stays consistent.
   */
  static HierarchicalModel of(
      Problem problem,
      List<RigidMotions> pieces,
      HierarchicalSpace space,
      @Nullable Discretisation base,
      double penaltyFactor,
      Workers workers) {
    List<NitscheAssembler.Spring> springs = NitscheAssembler.springs(problem, pieces, space);
    List<Discretisation> levels = new ArrayList<>();
    List<Discretisation> leaves = new ArrayList<>();
    for (HierarchicalSpace.Level level : space.levels()) {
      int l = levels.size();
      Function<HierarchicalSpace.Basis, Discretisation> supported =
          basis ->
              new Discretisation(
                  problem.material(),
                  basis.cells(),
                  NitscheAssembler.of(problem, springs, l, basis.cells(), penaltyFactor, workers),
                  basis.extension(),
                  penaltyFactor);
      levels.add(l == 0 && base != null ? base : supported.apply(level.all()));
      leaves.add(level.leaves() == level.all() ? levels.get(l) : supported.apply(level.leaves()));
    }
    return new HierarchicalModel(space, levels, leaves);
  }

  /** One grid by itself. */
  public static HierarchicalModel of(Discretisation plain, Workers workers) {
    return new HierarchicalModel(
        new HierarchicalSpace(
            new HierarchicalSpace.Basis(plain.cells(), plain.extension()), workers),
        List.of(plain),
        List.of(plain));
  }

  double penaltyFactor() {
    return levels.get(0).penaltyFactor();
  }
}
