/** Control meshes and their adjacency. */
@NullMarked
package org.entasis.subdivision.mesh;

import org.jspecify.annotations.NullMarked;
