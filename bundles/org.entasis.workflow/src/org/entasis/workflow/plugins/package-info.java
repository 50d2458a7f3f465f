/** Finds, chooses and supervises the contributions to our extension points. */
@NullMarked
package org.entasis.workflow.plugins;

import org.jspecify.annotations.NullMarked;
