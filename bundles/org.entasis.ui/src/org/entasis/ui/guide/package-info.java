/** The guide: a page for each step from a part to a finished solid. */
@NullMarked
package org.entasis.ui.guide;

import org.jspecify.annotations.NullMarked;
