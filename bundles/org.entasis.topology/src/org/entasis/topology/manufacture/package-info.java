/** Steers a layout towards what can be made. */
@NullMarked
package org.entasis.topology.manufacture;

import org.jspecify.annotations.NullMarked;
