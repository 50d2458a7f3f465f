/** Sequential convex programming: what the built-in optimisers have in common. */
@NullMarked
package org.entasis.optimiser.sequential;

import org.jspecify.annotations.NullMarked;
