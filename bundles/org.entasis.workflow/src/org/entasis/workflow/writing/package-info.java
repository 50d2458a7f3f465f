/** Writes shapes back into studies, and a run's files into its folder. */
@NullMarked
package org.entasis.workflow.writing;

import org.jspecify.annotations.NullMarked;
