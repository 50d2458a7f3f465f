/** The extension point for subdivision schemes, and multiresolution operators for any scheme. */
@NullMarked
package org.entasis.subdivision;

import org.jspecify.annotations.NullMarked;
