/** The extension point for subdivision schemes. */
@NullMarked
package org.entasis.subdivision;

import org.jspecify.annotations.NullMarked;
