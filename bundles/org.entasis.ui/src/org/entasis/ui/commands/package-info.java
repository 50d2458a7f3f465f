/** What each of the workbench's commands does. Their names, keys and menus are in plugin.xml. */
@NullMarked
package org.entasis.ui.commands;

import org.jspecify.annotations.NullMarked;
