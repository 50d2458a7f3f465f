/** What solvers, optimisers and seeders share: options that are declared once. */
@NullMarked
package org.entasis.plugin;

import org.jspecify.annotations.NullMarked;
