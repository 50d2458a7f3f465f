/** What front ends call: checking, solving and optimising a study, and writing the results. */
@NullMarked
package org.entasis.workflow;

import org.jspecify.annotations.NullMarked;
