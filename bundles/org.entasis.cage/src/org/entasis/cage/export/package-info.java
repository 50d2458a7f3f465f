/** Gives a design's limit shape in the form that a file format asks for. */
@NullMarked
package org.entasis.cage.export;

import org.jspecify.annotations.NullMarked;
