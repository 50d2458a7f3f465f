/** Measures the thickness of walls. */
@NullMarked
package org.entasis.shape.thickness;

import org.jspecify.annotations.NullMarked;
