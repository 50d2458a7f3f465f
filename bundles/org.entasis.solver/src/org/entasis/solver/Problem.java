package org.entasis.solver;

import java.util.List;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;

/**
 * One analysis. A 2D body is one unit thick. The body may be free to move in ways on which the
 * loads do no work: {@link RigidMotions} finds them.
 *
 * @param surface the body's closed surface
 * @param grid covers the body. A solver that needs no grid takes its resolution from it.
 * @param degree the polynomial degree that the user asked for
 */
public record Problem(
    Surface surface,
    Elasticity material,
    List<Restraint> restraints,
    List<SurfaceLoad> loads,
    double[] bodyForce,
    Grid grid,
    int degree) {
  public int dimension() {
    return surface.dimension();
  }
}
