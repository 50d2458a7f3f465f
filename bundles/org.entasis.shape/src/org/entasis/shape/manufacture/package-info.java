/** Measures a surface against manufacturing limits, and penalises what breaks them. */
@NullMarked
package org.entasis.shape.manufacture;

import org.jspecify.annotations.NullMarked;
