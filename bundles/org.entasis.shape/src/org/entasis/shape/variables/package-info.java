/** Turns control points into design variables, with their directions and bounds. */
@NullMarked
package org.entasis.shape.variables;

import org.jspecify.annotations.NullMarked;
