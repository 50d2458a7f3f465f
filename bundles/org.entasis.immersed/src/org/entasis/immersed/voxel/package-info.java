/** A quick, rough analysis of a body whose stiffness varies from cell to cell. */
@NullMarked
package org.entasis.immersed.voxel;

import org.jspecify.annotations.NullMarked;
