/** The shape step. */
@NullMarked
package org.entasis.workflow.internal.optimise;

import org.jspecify.annotations.NullMarked;
