/** Fits subdivision cages to a layout's contour, or to an imported part. */
@NullMarked
package org.entasis.cage.fit;

import org.jspecify.annotations.NullMarked;
