/** The local criteria that keep manufacturing limits while a shape is optimised. */
@NullMarked
package org.entasis.manufacture.penalty;

import org.jspecify.annotations.NullMarked;
