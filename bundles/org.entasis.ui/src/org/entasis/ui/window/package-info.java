/** The application, its window and its files. */
@NullMarked
package org.entasis.ui.window;

import org.jspecify.annotations.NullMarked;
