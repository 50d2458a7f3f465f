/** Reading and writing users' files, and saying what is wrong with them. */
@NullMarked
package org.entasis.model.io;

import org.jspecify.annotations.NullMarked;
