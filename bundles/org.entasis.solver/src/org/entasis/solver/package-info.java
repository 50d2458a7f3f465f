/** The extension point for solvers of linear elasticity. */
@NullMarked
package org.entasis.solver;

import org.jspecify.annotations.NullMarked;
