/** The line chart of the reports and of the workbench. */
@NullMarked
package org.entasis.report.chart;

import org.jspecify.annotations.NullMarked;
