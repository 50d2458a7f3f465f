/** Labels, children and properties of a study's objects, for views to observe. */
@NullMarked
package org.entasis.model.edit.provider;

import org.jspecify.annotations.NullMarked;
