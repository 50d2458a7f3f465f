package org.entasis.workflow.internal.analysis;

/**
 * Surface that is held.
 *
 * @param fixed for each axis, whether the surface cannot move along it
 * @param isKept whether optimisation must leave all of the region in place
 */
public record Support(Region region, boolean[] fixed, boolean isKept) {}
