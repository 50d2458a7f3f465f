/**
 * Faults that name their place in a user's file, and the safe reading and replacing of such files.
 */
@NullMarked
package org.entasis.io;

import org.jspecify.annotations.NullMarked;
