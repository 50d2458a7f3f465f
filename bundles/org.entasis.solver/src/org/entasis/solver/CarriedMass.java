package org.entasis.solver;

import java.util.List;
import org.entasis.geometry.Surface;

/**
 * A non-structural mass on part of the surface. Its weight is already among the loads, so it counts
 * only in vibration and in inertia relief.
 *
 * @param volume the mass divided by the body's density, per unit thickness in 2D
 * @param unitForces empty if the mass is spread evenly. For a remote point mass, the surface load
 *     that is equivalent to a unit force at that point, for each axis. The work of each is the
 *     point's displacement.
 */
public record CarriedMass(Surface surface, double volume, List<SurfaceLoad> unitForces) {}
