/**
 * Linear elasticity with immersed B-splines. The displacement is a tensor-product spline on a
 * Cartesian grid that does not conform to the body. Cut cells are integrated by moment fitting,
 * supports are imposed by Nitsche's method, and extended B-splines keep the matrix well
 * conditioned.
 */
@NullMarked
package org.entasis.immersed;

import org.jspecify.annotations.NullMarked;
