/** From a body's operands to one checked STEP solid. */
@NullMarked
package org.entasis.formats.step.writing;

import org.jspecify.annotations.NullMarked;
