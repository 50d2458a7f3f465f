/** Finding contributions in the extension registry. */
@NullMarked
package org.entasis.workflow.internal.plugins;

import org.jspecify.annotations.NullMarked;
