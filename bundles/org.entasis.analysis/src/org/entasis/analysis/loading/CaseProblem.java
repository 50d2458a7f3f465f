package org.entasis.analysis.loading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.SurfaceLoad;

/**
 * Builds the solver's {@link Problem} for one load case, and refuses one that is unloaded or not in
 * equilibrium. The problem has one surface load for each load with a region, in order.
 */
final class CaseProblem {
  private final BoundaryConditions conditions;
  private final AnalysisSetup setup;
  private final LoadCase loadCase;
  private final List<Restraint> restraints;
  private final RefinedGrid grid;
  private final int dimension;

  /** A body that has no density weighs nothing, and is never asked for its modes. */
  private final double density;

  private final List<CarriedMass> masses = new ArrayList<>();

  CaseProblem(
      BoundaryConditions conditions, LoadCase loadCase, List<Restraint> shared, RefinedGrid grid) {
    this.conditions = conditions;
    this.loadCase = loadCase;
    this.grid = grid;
    setup = conditions.setup();
    dimension = conditions.design().dimension();
    density = requireNonNullElse(setup.density(), 0.0);
    for (Load load : loadCase.loads()) {
      if (load instanceof Load.Mass mass && density > 0) {
        masses.add(carried(mass));
      }
    }
    restraints = masses.isEmpty() ? shared : new ArrayList<>(shared);
  }

  private CarriedMass carried(Load.Mass mass) {
    Surface patch = conditions.patchOf(mass);
    double[] place = mass.at();
    LinearTraction spread = new LinearTraction(patch);
    return new CarriedMass(
        patch,
        mass.mass() / (density * setup.thickness()),
        place == null
            ? List.of()
            : IntStream.range(0, dimension)
                .mapToObj(a -> spread.ofForce(Vectors.axis(dimension, a), place))
                .toList());
  }

  Problem posed() {
    Acceleration acceleration = Acceleration.of(loadCase.loads(), dimension);
    Problem problem = under(acceleration, false);
    checkLoaded(problem);
    List<RigidMotions> pieces = RigidMotions.of(problem);
    if (!setup.hasInertiaRelief() || pieces.stream().allMatch(piece -> piece.free().isEmpty())) {
      Problem balanced = PressureBalance.of(problem, pieces);
      checkHeld(balanced == problem ? pieces : RigidMotions.of(balanced));
      return balanced;
    }
    if (pieces.size() > 1) {
      throw loadCase
          .origin()
          .fault(
              "loads",
              "inertia relief moves the body as one, and it has "
                  + pieces.size()
                  + " separate pieces. Join them, or support each.");
    }
    return under(
        acceleration.less(1 / density, InertiaRelief.balancing(problem, pieces.get(0).free())),
        true);
  }

  private Problem under(Acceleration acceleration, boolean hasInertiaRelief) {
    List<SurfaceLoad> loads = new ArrayList<>();
    double[] bodyForce = Vectors.times(density, acceleration.atOrigin());
    double strain = 0;
    for (Load load : loadCase.loads()) {
      if (load instanceof Load.Mass mass) {
        loads.add(acceleration.on(mass, conditions.patchOf(mass), setup.thickness()));
      } else if (load instanceof Load.OnSurface applied) {
        loads.add(applied.on(conditions.patchOf(applied), conditions.design(), setup.thickness()));
      } else if (load instanceof Load.BodyForce force) {
        Vectors.addAt(bodyForce, 0, 1, force.perVolume());
      } else if (load instanceof Load.Temperature heat) {
        strain += heat.strain();
      }
    }
    return new Problem(
        conditions.design().surface(),
        setup.material().heated(strain),
        restraints,
        loads,
        bodyForce,
        grid,
        setup.grid().degree(),
        Vectors.times(density, acceleration.slope()),
        masses,
        hasInertiaRelief);
  }

  private void checkLoaded(Problem problem) {
    boolean shouldStrain = loadCase.loads().stream().anyMatch(load -> !(load instanceof Load.Mass));
    if (shouldStrain
        && !problem.hasBodyForce()
        && problem.material().thermalStrain() == 0
        && restraints.stream().noneMatch(Restraint::moves)
        && problem.loads().stream().allMatch(CaseProblem::isZero)) {
      throw loadCase
          .origin()
          .fault(
              "loads",
              "every load is zero, so the "
                  + (loadCase.name().isEmpty() ? "study" : "case")
                  + " has no load. Give one a size.");
    }
  }

  private static boolean isZero(SurfaceLoad load) {
    double[] size = {0};
    load.forEachForce((point, force) -> size[0] += Vectors.norm(force));
    return size[0] == 0;
  }

  private void checkHeld(List<RigidMotions> pieces) {
    for (RigidMotions piece : pieces) {
      if (!piece.driven().isEmpty()) {
        String what =
            pieces.size() == 1
                ? "the body"
                : "the separate piece around " + Vectors.describe(piece.piece().bounds().centre());
        String motions =
            piece.driven().stream()
                .map(motion -> motion.describe(dimension))
                .collect(Collectors.joining(" and "));
        throw loadCase
            .origin()
            .fault(
                loadCase.name().isEmpty() && !loadCase.supports().isEmpty() ? "supports" : "loads",
                "the loads do not balance, and "
                    + what
                    + " is free to "
                    + motions
                    + ". Add a support that stops this, balance the loads, or set 'inertia-relief: true'.");
      }
    }
  }
}
