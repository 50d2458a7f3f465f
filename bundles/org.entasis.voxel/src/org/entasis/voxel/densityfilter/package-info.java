/** The density filter, which gives a layout a least size of member. */
@NullMarked
package org.entasis.voxel.densityfilter;

import org.jspecify.annotations.NullMarked;
