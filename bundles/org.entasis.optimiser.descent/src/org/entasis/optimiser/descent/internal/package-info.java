/** Projected steepest descent. */
@NullMarked
package org.entasis.optimiser.descent.internal;

import org.jspecify.annotations.NullMarked;
