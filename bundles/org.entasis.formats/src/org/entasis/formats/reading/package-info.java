/** What the built-in readers share: text, XML and notes to the user. */
@NullMarked
package org.entasis.formats.reading;

import org.jspecify.annotations.NullMarked;
