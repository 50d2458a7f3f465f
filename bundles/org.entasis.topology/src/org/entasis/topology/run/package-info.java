/** Carries out topology and holes steps. */
@NullMarked
package org.entasis.topology.run;

import org.jspecify.annotations.NullMarked;
