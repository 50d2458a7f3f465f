/**
 * The state of one open study, and the work that is done for it in the background. It has no
 * widgets.
 */
@NullMarked
package org.entasis.ui.session;

import org.jspecify.annotations.NullMarked;
