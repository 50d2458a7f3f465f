/** The method of moving asymptotes. */
@NullMarked
package org.entasis.optimiser.mma.internal;

import org.jspecify.annotations.NullMarked;
