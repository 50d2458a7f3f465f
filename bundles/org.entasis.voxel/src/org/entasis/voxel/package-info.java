/**
 * Elasticity on equal linear cells, each with a stiffness of its own, for layouts. Nothing is
 * assembled but the coarsest level.
 */
@NullMarked
package org.entasis.voxel;

import org.jspecify.annotations.NullMarked;
