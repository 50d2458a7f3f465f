package org.entasis.solver;

import java.util.List;
import org.entasis.geometry.Surface;

/**
 * A mass on part of the surface, which adds no stiffness. Its weight is among the loads already, so
 * it counts only in vibrations and in inertia relief.
 *
 * @param volume of the body's material that has this mass, per unit thickness in 2D
 * @param unitForces empty if the mass is spread evenly. Else it is at one point, and these are the
 *     loads that stand for a unit force there along each axis. The work of each is how far that
 *     point moves.
 */
public record CarriedMass(Surface surface, double volume, List<SurfaceLoad> unitForces) {}
