/** Validation that needs no geometry. */
@NullMarked
package org.entasis.model.check;

import org.jspecify.annotations.NullMarked;
