/** What a shape optimisation is to do: its cost, its constraints and its levels. */
@NullMarked
package org.entasis.shape.plan;

import org.jspecify.annotations.NullMarked;
