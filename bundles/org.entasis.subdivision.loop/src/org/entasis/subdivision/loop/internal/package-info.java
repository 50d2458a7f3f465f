/** Loop's subdivision of triangles. */
@NullMarked
package org.entasis.subdivision.loop.internal;

import org.jspecify.annotations.NullMarked;
