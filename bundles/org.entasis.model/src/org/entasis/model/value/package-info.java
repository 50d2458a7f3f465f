/** The immutable values that the study's attributes hold. */
@NullMarked
package org.entasis.model.value;

import org.jspecify.annotations.NullMarked;
