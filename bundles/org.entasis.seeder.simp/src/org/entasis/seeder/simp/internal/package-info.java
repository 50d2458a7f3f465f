/** The density method. */
@NullMarked
package org.entasis.seeder.simp.internal;

import org.jspecify.annotations.NullMarked;
