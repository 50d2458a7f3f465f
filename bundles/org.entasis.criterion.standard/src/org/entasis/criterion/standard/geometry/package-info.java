/** Volume and surface area, which need no solve. */
@NullMarked
package org.entasis.criterion.standard.geometry;

import org.jspecify.annotations.NullMarked;
