/** The state of one open study, and its work in the background. The UI thread alone touches it. */
@NullMarked
package org.entasis.ui.session;

import org.jspecify.annotations.NullMarked;
