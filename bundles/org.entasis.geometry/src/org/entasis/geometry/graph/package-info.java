/** Searches on graphs whose nodes are numbers, and whose edges a callback gives. */
@NullMarked
package org.entasis.geometry.graph;

import org.jspecify.annotations.NullMarked;
