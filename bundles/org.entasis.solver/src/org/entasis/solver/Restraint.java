package org.entasis.solver;

import org.entasis.geometry.Surface;

/**
 * Part of the body's surface that cannot move along some axes.
 *
 * @param fixed for each axis, whether it is held
 */
public record Restraint(Surface surface, boolean[] fixed) {}
