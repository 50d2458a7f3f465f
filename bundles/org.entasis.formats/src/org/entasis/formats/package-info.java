/** The extension point for geometry files, and the repairs that make a solid of what they hold. */
@NullMarked
package org.entasis.formats;

import org.jspecify.annotations.NullMarked;
