/** From a STEP file to one closed surface whose facets know their CAD faces. */
@NullMarked
package org.entasis.formats.step.reading;

import org.jspecify.annotations.NullMarked;
