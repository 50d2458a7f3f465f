/**
 * Matrix-free linear elasticity on voxel meshes with a stiffness per element, for topology
 * optimisation.
 */
@NullMarked
package org.entasis.voxel;

import org.jspecify.annotations.NullMarked;
