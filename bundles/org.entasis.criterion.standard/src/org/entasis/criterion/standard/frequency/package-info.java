/** The lowest natural frequency and its shape derivative. */
@NullMarked
package org.entasis.criterion.standard.frequency;

import org.jspecify.annotations.NullMarked;
