package org.entasis.analysis.loading;

import org.entasis.analysis.region.Region;

/**
 * Surface that is held.
 *
 * @param fixed for each axis, whether the surface cannot move along it
 * @param isKept whether optimisation must leave all of the region in place
 */
public record Support(Region region, boolean[] fixed, boolean isKept) {}
