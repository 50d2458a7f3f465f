/** Turns a cage into the B-spline patches that go into a STEP file. */
@NullMarked
package org.entasis.cage.export.patches;

import org.jspecify.annotations.NullMarked;
