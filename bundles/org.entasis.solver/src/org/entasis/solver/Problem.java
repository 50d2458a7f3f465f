package org.entasis.solver;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * One analysis. A 2D body is one unit thick. The body may be free to move in ways on which the
 * loads do no work: {@link RigidMotions} finds them. A solver is given only problems whose {@link
 * #needs} it has.
 *
 * @param surface the body's closed surface
 * @param bodyForce per unit volume, at the origin
 * @param cells the {@link #grid}, with any local refinement. Only a solver with {@code
 *     Ability.REFINEMENT} is given any.
 * @param degree the polynomial degree that the user asked for
 * @param bodyForceSlope laid out like {@link Deformation#gradient}, and zero for a uniform force
 * @param masses problems with the very same list of restraints have the same
 * @param hasInertiaRelief whether the loads include the inertia that balances them. Another body
 *     would need another.
 */
public record Problem(
    Surface surface,
    Elasticity material,
    List<Restraint> restraints,
    List<SurfaceLoad> loads,
    double[] bodyForce,
    RefinedGrid cells,
    int degree,
    double[] bodyForceSlope,
    List<CarriedMass> masses,
    boolean hasInertiaRelief) {

  /** One with a uniform body force, that carries no mass. */
  public Problem(
      Surface surface,
      Elasticity material,
      List<Restraint> restraints,
      List<SurfaceLoad> loads,
      double[] bodyForce,
      Grid grid,
      int degree) {
    this(
        surface,
        material,
        restraints,
        loads,
        bodyForce,
        new RefinedGrid(grid),
        degree,
        new double[bodyForce.length * bodyForce.length],
        List.of(),
        false);
  }

  public Problem withLoads(List<SurfaceLoad> others) {
    return new Problem(
        surface,
        material,
        restraints,
        others,
        bodyForce,
        cells,
        degree,
        bodyForceSlope,
        masses,
        hasInertiaRelief);
  }

  /** The same problem on other cells. */
  public Problem on(RefinedGrid other) {
    return new Problem(
        surface,
        material,
        restraints,
        loads,
        bodyForce,
        other,
        degree,
        bodyForceSlope,
        masses,
        hasInertiaRelief);
  }

  /** The same body with no load or heat, on supports that do not move. */
  public Problem homogeneous() {
    double[] zero = new double[dimension()];
    List<Restraint> still =
        restraints.stream()
            .map(each -> new Restraint(each.surface(), each.fixed(), each.directions(), zero))
            .toList();
    return new Problem(
        surface,
        material.heated(0),
        still,
        List.of(),
        zero,
        cells,
        degree,
        new double[bodyForceSlope.length],
        masses,
        false);
  }

  /** Covers the body. A solver that needs no grid takes its resolution from it. */
  public Grid grid() {
    return cells.grid(0);
  }

  public int dimension() {
    return surface.dimension();
  }

  /** The force per unit volume at a point. */
  public double[] bodyForceAt(double[] point) {
    double[] force = bodyForce.clone();
    for (int i = 0; i < bodyForceSlope.length; i++) {
      force[i / force.length] += bodyForceSlope[i] * point[i % force.length];
    }
    return force;
  }

  public boolean hasBodyForce() {
    return Vectors.norm(bodyForce) > 0 || Vectors.norm(bodyForceSlope) > 0;
  }

  /** Per unit volume at a point: the work that the body force and the heat do on a field. */
  public double workOn(double[] point, Deformation field) {
    return Vectors.dot(bodyForceAt(point), field.displacement())
        + material.thermalWork(field.gradient());
  }

  /** What a solver must be able to do, to solve this. Carried masses matter only to its modes. */
  public Set<Solver.Ability> needs() {
    Set<Solver.Ability> needs = EnumSet.noneOf(Solver.Ability.class);
    if (restraints.stream().anyMatch(each -> each.directions() != null)) {
      needs.add(Solver.Ability.SLANTED_SUPPORTS);
    }
    if (restraints.stream().anyMatch(Restraint::moves)) {
      needs.add(Solver.Ability.PRESCRIBED_DISPLACEMENTS);
    }
    if (Vectors.norm(bodyForceSlope) > 0
        || loads.stream().anyMatch(each -> each.varying() != null)) {
      needs.add(Solver.Ability.VARYING_LOADS);
    }
    if (material.thermalStrain() != 0) {
      needs.add(Solver.Ability.TEMPERATURE);
    }
    return needs;
  }
}
