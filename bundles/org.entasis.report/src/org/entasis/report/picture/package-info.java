/** Draws bodies, with their supports, loads and fields. */
@NullMarked
package org.entasis.report.picture;

import org.jspecify.annotations.NullMarked;
