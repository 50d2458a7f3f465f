/** The exact curves and surfaces of free-form faces, and projection onto them. */
@NullMarked
package org.entasis.formats.step.surface;

import org.jspecify.annotations.NullMarked;
