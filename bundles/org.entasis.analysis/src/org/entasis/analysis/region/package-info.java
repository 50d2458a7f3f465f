/** Finds the part of a surface that a support, a load or a limit points to. */
@NullMarked
package org.entasis.analysis.region;

import org.jspecify.annotations.NullMarked;
