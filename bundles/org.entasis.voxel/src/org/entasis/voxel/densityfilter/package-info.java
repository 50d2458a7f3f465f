/** The density filter, which gives a layout a minimum member size. */
@NullMarked
package org.entasis.voxel.densityfilter;

import org.jspecify.annotations.NullMarked;
