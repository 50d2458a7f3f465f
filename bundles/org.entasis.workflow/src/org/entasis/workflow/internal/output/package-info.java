/** The files that a run writes. */
@NullMarked
package org.entasis.workflow.internal.output;

import org.jspecify.annotations.NullMarked;
