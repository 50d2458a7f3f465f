/** The text of a STEP file, by ISO 10303-21: what can be checked and changed without a kernel. */
@NullMarked
package org.entasis.formats.step.text;

import org.jspecify.annotations.NullMarked;
