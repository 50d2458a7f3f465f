/** Supports and loads, and the elasticity problems that they pose on a design. */
@NullMarked
package org.entasis.analysis.loading;

import org.jspecify.annotations.NullMarked;
