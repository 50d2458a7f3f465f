/** Linear elasticity on B-splines over a Cartesian grid that the surface cuts. */
@NullMarked
package org.entasis.immersed;

import org.jspecify.annotations.NullMarked;
