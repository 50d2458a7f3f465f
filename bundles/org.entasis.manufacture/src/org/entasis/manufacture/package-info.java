/** What a way of making a part asks of its shape. */
@NullMarked
package org.entasis.manufacture;

import org.jspecify.annotations.NullMarked;
