/** The handwritten code that the generated classes call. It depends on none of them. */
@NullMarked
package org.entasis.model.runtime;

import org.jspecify.annotations.NullMarked;
