/** A criterion for Entasis: the moment of inertia about an axis. */
@NullMarked
package org.example.inertia;

import org.jspecify.annotations.NullMarked;
