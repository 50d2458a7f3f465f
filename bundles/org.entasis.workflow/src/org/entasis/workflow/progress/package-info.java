/** How a front end hears of work under way, and cancels it. */
@NullMarked
package org.entasis.workflow.progress;

import org.jspecify.annotations.NullMarked;
