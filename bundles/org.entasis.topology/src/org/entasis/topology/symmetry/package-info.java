/** Gives a layout its mirror planes, its equal sectors and its extrusion. */
@NullMarked
package org.entasis.topology.symmetry;

import org.jspecify.annotations.NullMarked;
