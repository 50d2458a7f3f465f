/** The command line. */
@NullMarked
package org.entasis.cli.internal;

import org.jspecify.annotations.NullMarked;
