/** Chooses holes from a seeder's ratings. */
@NullMarked
package org.entasis.topology.holes;

import org.jspecify.annotations.NullMarked;
