/** Fits coarse control meshes to closed contours. */
@NullMarked
package org.entasis.workflow.internal.cages;

import org.jspecify.annotations.NullMarked;
