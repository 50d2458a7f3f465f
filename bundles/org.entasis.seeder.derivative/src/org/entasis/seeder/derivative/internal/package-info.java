/** The topology derivative. */
@NullMarked
package org.entasis.seeder.derivative.internal;

import org.jspecify.annotations.NullMarked;
