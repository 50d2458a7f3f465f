/** The modelling commands that change a control mesh. */
@NullMarked
package org.entasis.cage.edit;

import org.jspecify.annotations.NullMarked;
