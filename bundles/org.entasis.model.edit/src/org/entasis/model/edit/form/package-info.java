/** The forms of a study's objects, as plain values that any toolkit can show. */
@NullMarked
package org.entasis.model.edit.form;

import org.jspecify.annotations.NullMarked;
