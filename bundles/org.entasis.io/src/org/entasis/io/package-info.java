/** Errors located in users' files, units, and the safe reading and writing of files. */
@NullMarked
package org.entasis.io;

import org.jspecify.annotations.NullMarked;
