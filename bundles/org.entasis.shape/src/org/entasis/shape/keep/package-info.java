/** Holds moving boundaries off the material that must stay. */
@NullMarked
package org.entasis.shape.keep;

import org.jspecify.annotations.NullMarked;
