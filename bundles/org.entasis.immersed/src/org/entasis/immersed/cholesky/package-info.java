/** Sparse Cholesky factorisation of the stiffness matrix. */
@NullMarked
package org.entasis.immersed.cholesky;

import org.jspecify.annotations.NullMarked;
