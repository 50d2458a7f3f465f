/** Carries out a study's steps, and turns a seeder's ratings into boundaries. */
@NullMarked
package org.entasis.workflow.internal.steps;

import org.jspecify.annotations.NullMarked;
