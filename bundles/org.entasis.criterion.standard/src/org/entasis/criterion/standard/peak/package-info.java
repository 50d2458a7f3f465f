/** The largest stress and displacement, with their adjoint derivatives. */
@NullMarked
package org.entasis.criterion.standard.peak;

import org.jspecify.annotations.NullMarked;
