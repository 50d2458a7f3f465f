package org.entasis.ui.session;

import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What the viewport shows at one moment.
 *
 * @param preview the study's displayed geometry, or null until it is first built
 * @param transientShape an intermediate shape of a drag or a run, drawn in place of the preview's
 * @param isEditable whether this is the study itself and not a result, so that faces can be picked
 */
public record ViewContent(
    @Nullable Preview preview,
    @Nullable DisplaySurface transientShape,
    @Nullable ResultField field,
    @Nullable Summary summary,
    boolean isEditable) {
  /** Null while there is no body. */
  public @Nullable BodyPreview body() {
    return preview == null || preview.body().displaySurface().isEmpty() ? null : preview.body();
  }
}
