/**
 * Linear elasticity with immersed B-splines. The displacement is a tensor-product spline on a
 * Cartesian grid that does not conform to the body. Cut cells are integrated by moment fitting,
 * supports are imposed by Nitsche's method, and extended B-splines keep the matrix well
 * conditioned.
 *
 * <p>A <i>node</i> is one B-spline. It is <i>inner</i> if its coefficients are unknowns, and
 * <i>outer</i> if they are extrapolated. A <i>piece</i> is a connected component of the material in
 * one cell. A <i>copy</i> is an enriched node beside a gap.
 */
@NullMarked
package org.entasis.immersed;

import org.jspecify.annotations.NullMarked;
