/** The extension point for ways to choose where material goes. */
@NullMarked
package org.entasis.seeder;

import org.jspecify.annotations.NullMarked;
