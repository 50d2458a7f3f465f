/** The body on cubic cells, where material is laid out and kept in one piece. */
@NullMarked
package org.entasis.topology.domain;

import org.jspecify.annotations.NullMarked;
