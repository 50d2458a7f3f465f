/** Limits that hold at every point of the surface, and that plug-ins keep facet by facet. */
@NullMarked
package org.entasis.shape.local;

import org.jspecify.annotations.NullMarked;
