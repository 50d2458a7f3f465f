/** Fills the HTML templates in the folder {@code report} with text, tables and SVG. */
@NullMarked
package org.entasis.report.html;

import org.jspecify.annotations.NullMarked;
