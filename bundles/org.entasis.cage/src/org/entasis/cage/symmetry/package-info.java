/** Mirror planes, equal sectors and extrusion, and the points that they tie together. */
@NullMarked
package org.entasis.cage.symmetry;

import org.jspecify.annotations.NullMarked;
