/** The extension point for gradient-based optimisers. */
@NullMarked
package org.entasis.optimiser;

import org.jspecify.annotations.NullMarked;
