/** Applies criteria to solved designs, and gives their headline figures. */
@NullMarked
package org.entasis.analysis.response;

import org.jspecify.annotations.NullMarked;
