/** The study editor and its commands. */
@NullMarked
package org.entasis.ui.editor;

import org.jspecify.annotations.NullMarked;
