/** The API through which a plug-in observes and changes a study that is open in the workbench. */
@NullMarked
package org.entasis.model.edit;

import org.jspecify.annotations.NullMarked;
