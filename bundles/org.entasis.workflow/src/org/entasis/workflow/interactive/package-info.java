/**
 * What an editor needs of the engine: shapes and results that are ready to draw, live analysis, and
 * saved runs.
 */
@NullMarked
package org.entasis.workflow.interactive;

import org.jspecify.annotations.NullMarked;
