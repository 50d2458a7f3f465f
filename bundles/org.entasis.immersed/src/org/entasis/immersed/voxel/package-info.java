/**
 * Elasticity on equal linear cells, each with a stiffness of its own, for layouts. Nothing is
 * assembled but the coarsest level.
 */
@NullMarked
package org.entasis.immersed.voxel;

import org.jspecify.annotations.NullMarked;
