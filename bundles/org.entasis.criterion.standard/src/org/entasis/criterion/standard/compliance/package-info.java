/** Compliance and its shape derivative. */
@NullMarked
package org.entasis.criterion.standard.compliance;

import org.jspecify.annotations.NullMarked;
