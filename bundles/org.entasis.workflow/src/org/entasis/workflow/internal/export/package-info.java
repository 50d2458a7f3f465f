/** Gives a design in the forms that file formats write. */
@NullMarked
package org.entasis.workflow.internal.export;

import org.jspecify.annotations.NullMarked;
