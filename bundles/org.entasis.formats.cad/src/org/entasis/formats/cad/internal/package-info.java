/** Outlines in DXF and SVG, and solids in STEP. */
@NullMarked
package org.entasis.formats.cad.internal;

import org.jspecify.annotations.NullMarked;
