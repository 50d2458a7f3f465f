/** Finds the largest stress and displacement, and where the exact stress is unbounded. */
@NullMarked
package org.entasis.analysis.peak;

import org.jspecify.annotations.NullMarked;
