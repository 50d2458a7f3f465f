package org.entasis.ui.session;

import org.entasis.interactive.BodyPreview;
import org.entasis.interactive.Preview;
import org.entasis.interactive.ResultField;
import org.entasis.interactive.Skin;
import org.entasis.interactive.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What the view shows at one moment.
 *
 * @param preview null until the first has been built
 * @param passing a shape that a drag or a run is passing through, in place of the preview's
 * @param isStudy whether the preview is of the study itself, so that its faces can be picked
 */
public record Shown(
    @Nullable Preview preview,
    @Nullable Skin passing,
    @Nullable ResultField field,
    @Nullable Summary summary,
    boolean isStudy) {
  /** Null while there is no body. */
  public @Nullable BodyPreview body() {
    return preview == null || preview.body().skin().isEmpty() ? null : preview.body();
  }
}
