/** Turns the polygons or curves of a file into a closed surface that faces outward. */
@NullMarked
package org.entasis.formats.repair;

import org.jspecify.annotations.NullMarked;
