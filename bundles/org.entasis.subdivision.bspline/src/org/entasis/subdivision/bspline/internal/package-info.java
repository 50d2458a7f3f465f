/** Cubic B-spline subdivision of closed curves. */
@NullMarked
package org.entasis.subdivision.bspline.internal;

import org.jspecify.annotations.NullMarked;
