package org.entasis.ui.viewport;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.ui.session.DisplayOptions;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Selection;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.ViewContent;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/**
 * An immutable snapshot of everything but the camera that determines the rendered image. The render
 * thread reads it.
 *
 * @param selected the URI fragment of the selected object, or empty
 * @param holes the proposed holes
 * @param original the part that a result came from
 */
record ViewState(
    ViewContent content,
    ResultField.@Nullable Quantity quantity,
    boolean isDeformed,
    boolean showsZebraStripes,
    int sectionAxis,
    double sectionFraction,
    FacePartition.@Nullable Face hovered,
    List<FacePartition.Face> faces,
    @Nullable Box box,
    String selected,
    List<SymmetryPlane> planes,
    @Nullable DisplaySurface holes,
    @Nullable DisplaySurface original) {
  /** The largest displacement is drawn as this fraction of the diagonal. */
  private static final double DISPLAYED_DEFORMATION = 0.06;

  static ViewState of(Session session, FacePartition.@Nullable Face hovered) {
    ViewContent content = session.viewContent();
    DisplayOptions options = session.displayOptions();
    Selection selection = session.selection();
    Preview own = session.preview();
    EObject object = selection.object();
    boolean isLive = content.isEditable() && content.transientShape() == null;
    List<SymmetryPlane> planes =
        session.study().getSteps().stream()
            .filter(step -> isLive && session.step() == FlowStep.GOAL)
            .flatMap(step -> step.getSymmetry().stream())
            .flatMap(element -> SymmetryPlane.of(element).stream())
            .filter(plane -> plane.axis() < session.dimension())
            .toList();
    return new ViewState(
        content,
        content.field() == null || options.showsZebraStripes ? null : options.quantity,
        options.isDeformed,
        options.showsZebraStripes,
        session.dimension() == 3 ? options.sectionAxis : -1,
        options.sectionFraction,
        isLive ? hovered : null,
        isLive ? selection.faces() : List.of(),
        isLive ? selection.box() : null,
        isLive && object != null ? object.eResource().getURIFragment(object) : "",
        planes,
        isLive && session.step() == FlowStep.GOAL ? session.analysis().holes() : null,
        content.isEditable() || own == null ? null : own.body().displaySurface());
  }

  /** The field whose colours show, or null. */
  @Nullable ResultField field() {
    return quantity == null ? null : content.field();
  }

  /** The surface that is drawn, or null if there is none. */
  @Nullable Surface surface() {
    ResultField field = content.field();
    DisplaySurface displaySurface = displaySurface();
    return field != null && field.isCoarse()
        ? field.surface()
        : displaySurface == null ? null : displaySurface.surface();
  }

  @Nullable DisplaySurface displaySurface() {
    BodyPreview body = content.body();
    return content.transientShape() != null
        ? content.transientShape()
        : body == null ? null : body.displaySurface();
  }

  /** Around the body. Null if there is none. */
  @Nullable Box bounds() {
    BodyPreview body = content.body();
    return body == null ? null : body.displaySurface().bounds();
  }

  /** The scale factor of the displayed deformation, or 0. */
  double magnification() {
    ResultField field = field();
    Box bounds = bounds();
    return field == null || bounds == null || !isDeformed
        ? 0
        : DISPLAYED_DEFORMATION
            * bounds.diagonal()
            / field.range(ResultField.Quantity.DISPLACEMENT)[1];
  }

  /** Patches lie on the preview's surface, so they fit no transient or deformed shape. */
  boolean showsPatches() {
    return content.transientShape() == null && !(magnification() > 0);
  }

  double section(Box bounds) {
    return bounds.min()[sectionAxis]
        + (0.001 + 0.998 * sectionFraction) * bounds.extent(sectionAxis);
  }

  /** The sign that a point's offset from the section has if the point is kept. */
  double keptSide() {
    return sectionAxis == 1 ? 1 : -1;
  }

  /** Whether a point is on the side of the section that is not drawn. */
  boolean isCutAway(double[] point) {
    Box bounds = bounds();
    return sectionAxis >= 0
        && bounds != null
        && keptSide() * (point[sectionAxis] - section(bounds)) < 0;
  }
}
