/** The local criteria that keep manufacturing limits while a shape is optimised. */
@NullMarked
package org.entasis.criterion.manufacture;

import org.jspecify.annotations.NullMarked;
