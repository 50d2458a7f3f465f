/** What an editor needs: shapes to draw and edit before they can be solved, and fields to paint. */
@NullMarked
package org.entasis.workflow.interactive;

import org.jspecify.annotations.NullMarked;
