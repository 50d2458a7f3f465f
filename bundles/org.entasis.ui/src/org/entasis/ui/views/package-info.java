/** The views beside the editor. */
@NullMarked
package org.entasis.ui.views;

import org.jspecify.annotations.NullMarked;
