/** Where a step reports to. */
@NullMarked
package org.entasis.topology.progress;

import org.jspecify.annotations.NullMarked;
