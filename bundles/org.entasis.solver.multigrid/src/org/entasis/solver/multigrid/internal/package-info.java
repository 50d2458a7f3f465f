/** Matrix-free immersed analysis with geometric multigrid. */
@NullMarked
package org.entasis.solver.multigrid.internal;

import org.jspecify.annotations.NullMarked;
