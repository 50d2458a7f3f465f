/** Terms of the cost that keep a shape smooth. */
@NullMarked
package org.entasis.shape.penalty;

import org.jspecify.annotations.NullMarked;
