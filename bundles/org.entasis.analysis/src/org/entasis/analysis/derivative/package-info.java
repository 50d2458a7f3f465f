/** Integrates shape derivatives over a surface, and carries them back to the boundaries' points. */
@NullMarked
package org.entasis.analysis.derivative;

import org.jspecify.annotations.NullMarked;
