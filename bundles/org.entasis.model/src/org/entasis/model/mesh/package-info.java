/** Reads and makes the control vertices and faces of a study's cages. */
@NullMarked
package org.entasis.model.mesh;

import org.jspecify.annotations.NullMarked;
