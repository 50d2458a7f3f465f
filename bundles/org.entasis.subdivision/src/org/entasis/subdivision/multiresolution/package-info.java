/**
 * Multiresolution subdivision surfaces for any scheme: synthesis, analysis and their derivatives.
 */
@NullMarked
package org.entasis.subdivision.multiresolution;

import org.jspecify.annotations.NullMarked;
