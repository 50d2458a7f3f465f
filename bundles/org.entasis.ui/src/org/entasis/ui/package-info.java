/** The ids that a plug-in needs to add views, commands, menus and keys to the workbench. */
@NullMarked
package org.entasis.ui;

import org.jspecify.annotations.NullMarked;
