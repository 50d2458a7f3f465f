/** From a shape to a solution and its derivatives. */
@NullMarked
package org.entasis.workflow.internal.analysis;

import org.jspecify.annotations.NullMarked;
