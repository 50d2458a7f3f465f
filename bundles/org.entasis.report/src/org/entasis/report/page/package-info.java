/** The page about one run. */
@NullMarked
package org.entasis.report.page;

import org.jspecify.annotations.NullMarked;
