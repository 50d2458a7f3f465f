/** Adds a view and a command to the workbench. */
@NullMarked
package org.example.flatten;

import org.jspecify.annotations.NullMarked;
