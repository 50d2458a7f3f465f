/** The extension point for what a step may minimise or limit. */
@NullMarked
package org.entasis.criterion;

import org.jspecify.annotations.NullMarked;
