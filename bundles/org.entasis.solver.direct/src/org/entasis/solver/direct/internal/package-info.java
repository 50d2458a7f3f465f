/** Immersed analysis by sparse factorisation. */
@NullMarked
package org.entasis.solver.direct.internal;

import org.jspecify.annotations.NullMarked;
