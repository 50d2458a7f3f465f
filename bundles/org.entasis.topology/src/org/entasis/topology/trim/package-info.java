/** Turns a layout into the cages that trim the part. */
@NullMarked
package org.entasis.topology.trim;

import org.jspecify.annotations.NullMarked;
