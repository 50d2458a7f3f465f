/** Linear solvers, eigensolvers and orthogonalisation that know nothing of elasticity. */
@NullMarked
package org.entasis.algebra;

import org.jspecify.annotations.NullMarked;
