/** A design: its boundaries, as cages or finished geometry, and the body that they combine into. */
@NullMarked
package org.entasis.cage.design;

import org.jspecify.annotations.NullMarked;
