/** The extension point for geometry files, and the values that a reader or a writer exchanges. */
@NullMarked
package org.entasis.formats;

import org.jspecify.annotations.NullMarked;
