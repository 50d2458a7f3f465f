/** What the shape optimiser pays, facet by facet, for breaking a manufacturing limit. */
@NullMarked
package org.entasis.manufacture.charge;

import org.jspecify.annotations.NullMarked;
