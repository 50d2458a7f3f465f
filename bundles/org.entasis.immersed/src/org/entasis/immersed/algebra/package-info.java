/** Linear solvers that know nothing of elasticity. */
@NullMarked
package org.entasis.immersed.algebra;

import org.jspecify.annotations.NullMarked;
