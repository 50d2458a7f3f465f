/** What a run has found, as the report and the result files take it. */
@NullMarked
package org.entasis.report;

import org.jspecify.annotations.NullMarked;
