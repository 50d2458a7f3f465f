/** A study under edit: undoable commands, its outline and its properties. */
@NullMarked
package org.entasis.model.edit;

import org.jspecify.annotations.NullMarked;
