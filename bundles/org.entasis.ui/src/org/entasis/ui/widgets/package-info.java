/** Small controls that the editor, the guide and the pages share. */
@NullMarked
package org.entasis.ui.widgets;

import org.jspecify.annotations.NullMarked;
