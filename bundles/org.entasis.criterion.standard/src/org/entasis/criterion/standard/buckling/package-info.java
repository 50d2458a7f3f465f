/** The factor on the loads at which the body buckles. */
@NullMarked
package org.entasis.criterion.standard.buckling;

import org.jspecify.annotations.NullMarked;
