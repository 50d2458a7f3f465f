package org.entasis.solver;

/**
 * A load at one point. On a displacement v it does the work force · v + dipole : ∇v.
 *
 * @param dipole laid out like {@link Deformation#gradient}
 */
public record PointLoad(double[] point, double[] force, double[] dipole) {}
