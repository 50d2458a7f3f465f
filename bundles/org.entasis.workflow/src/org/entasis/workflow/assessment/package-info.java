/** Checks a solved design in the same way for every front end. */
@NullMarked
package org.entasis.workflow.assessment;

import org.jspecify.annotations.NullMarked;
