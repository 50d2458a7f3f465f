/** The report and its pictures. */
@NullMarked
package org.entasis.workflow.internal.report;

import org.jspecify.annotations.NullMarked;
