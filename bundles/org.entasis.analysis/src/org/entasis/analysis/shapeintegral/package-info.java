/** Integrates shape derivatives over a surface, and carries them back to the boundaries' points. */
@NullMarked
package org.entasis.analysis.shapeintegral;

import org.jspecify.annotations.NullMarked;
