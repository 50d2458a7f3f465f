/** Outlines in DXF and SVG. */
@NullMarked
package org.entasis.formats.cad.internal;

import org.jspecify.annotations.NullMarked;
