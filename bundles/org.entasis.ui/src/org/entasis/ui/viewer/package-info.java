/** Draws triangles with OpenGL, into pixels. It knows no widget toolkit. */
@NullMarked
package org.entasis.ui.viewer;

import org.jspecify.annotations.NullMarked;
