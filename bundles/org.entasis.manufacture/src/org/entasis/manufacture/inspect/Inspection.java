package org.entasis.manufacture.inspect;

import org.jspecify.annotations.Nullable;

/**
 * A rule measured on a finished surface.
 *
 * @param value what the rule limits
 * @param shaped the share in percent of the surface that a step shapes which breaks the rule
 * @param whole the same for the whole body, with the faces that the step could not change
 * @param worstAt where a length is worst, or null if there is no such place
 */
public record Inspection(double value, double shaped, double whole, double @Nullable [] worstAt) {}
