/** Turns a study into the plain values that the methods take. */
@NullMarked
package org.entasis.workflow.reading;

import org.jspecify.annotations.NullMarked;
