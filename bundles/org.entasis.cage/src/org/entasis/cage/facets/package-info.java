/** Splits facets, and puts their new corners on the curves and surfaces that they stand for. */
@NullMarked
package org.entasis.cage.facets;

import org.jspecify.annotations.NullMarked;
