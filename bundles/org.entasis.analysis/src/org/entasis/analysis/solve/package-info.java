/** Solves a design in each load case. */
@NullMarked
package org.entasis.analysis.solve;

import org.jspecify.annotations.NullMarked;
