/** Checks derivatives against differences, and a result against a finer grid. */
@NullMarked
package org.entasis.shape.check;

import org.jspecify.annotations.NullMarked;
