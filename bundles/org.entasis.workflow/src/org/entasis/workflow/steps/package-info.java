/** Carries out a study's steps in order, and keeps their history and checkpoint. */
@NullMarked
package org.entasis.workflow.steps;

import org.jspecify.annotations.NullMarked;
