/** Lays the fixed grid over a body. */
@NullMarked
package org.entasis.analysis.grid;

import org.jspecify.annotations.NullMarked;
