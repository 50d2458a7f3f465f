/** An open study: its live model, its commands, and the text that it is saved as. */
@NullMarked
package org.entasis.model.edit.document;

import org.jspecify.annotations.NullMarked;
