/** What a user can add to a study or change in it, as plain changes to its objects. */
@NullMarked
package org.entasis.model.edit.changes;

import org.jspecify.annotations.NullMarked;
