/** Closed surfaces in flat arrays, and searches and cuts on them. A surface in 2D is an outline. */
@NullMarked
package org.entasis.geometry;

import org.jspecify.annotations.NullMarked;
