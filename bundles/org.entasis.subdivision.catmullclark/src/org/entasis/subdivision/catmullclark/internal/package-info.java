/** Catmull-Clark subdivision surfaces, with OpenSubdiv's rules for sharp features. */
@NullMarked
package org.entasis.subdivision.catmullclark.internal;

import org.jspecify.annotations.NullMarked;
