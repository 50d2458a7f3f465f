/** Runs a shape optimisation, from the coarsest level to the finest. */
@NullMarked
package org.entasis.shape.optimise;

import org.jspecify.annotations.NullMarked;
