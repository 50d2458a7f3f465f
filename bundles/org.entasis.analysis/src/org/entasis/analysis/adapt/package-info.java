/** Estimates the errors of a solved design, and refines its cells and facets where they need it. */
@NullMarked
package org.entasis.analysis.adapt;

import org.jspecify.annotations.NullMarked;
