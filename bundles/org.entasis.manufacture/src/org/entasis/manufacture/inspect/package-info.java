/**
 * Judges a finished surface by the manufacturing limits. It shares no code with what the optimiser
 * pays.
 */
@NullMarked
package org.entasis.manufacture.inspect;

import org.jspecify.annotations.NullMarked;
