/** The STEP format, as the extension point sees it. */
@NullMarked
package org.entasis.formats.step.internal;

import org.jspecify.annotations.NullMarked;
