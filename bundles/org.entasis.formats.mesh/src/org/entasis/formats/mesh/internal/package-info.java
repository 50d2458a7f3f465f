/** Readers for files of polygons. */
@NullMarked
package org.entasis.formats.mesh.internal;

import org.jspecify.annotations.NullMarked;
