/** From a study's boundaries to one closed surface, and back. */
@NullMarked
package org.entasis.workflow.internal.shapes;

import org.jspecify.annotations.NullMarked;
