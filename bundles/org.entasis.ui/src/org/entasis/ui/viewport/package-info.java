/** The picture of a study, and what the mouse does in it. */
@NullMarked
package org.entasis.ui.viewport;

import org.jspecify.annotations.NullMarked;
