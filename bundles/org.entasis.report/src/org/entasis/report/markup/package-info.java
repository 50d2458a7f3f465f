/** Pieces of HTML, and charts in SVG. */
@NullMarked
package org.entasis.report.markup;

import org.jspecify.annotations.NullMarked;
