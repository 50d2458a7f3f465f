package org.entasis.ui.viewport;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.interactive.BodyPreview;
import org.entasis.interactive.Preview;
import org.entasis.interactive.ResultField;
import org.entasis.interactive.Skin;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Look;
import org.entasis.ui.session.Picks;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Shown;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what OpenGL draws, but for the viewpoint. It never changes, so the render thread
 * may read it.
 *
 * @param selected the fragment of the study's selected object, or nothing
 * @param holes what a proposal would remove
 * @param before the part that a result came from
 */
record Picture(
    Shown shown,
    ResultField.@Nullable Quantity quantity,
    boolean isDeformed,
    boolean showsStripes,
    int sectionAxis,
    double sectionPlace,
    FacePartition.@Nullable Face hovered,
    List<FacePartition.Face> faces,
    @Nullable Box box,
    String selected,
    List<SymmetryPlane> planes,
    @Nullable Skin holes,
    @Nullable Skin before) {
  /** The largest displacement is drawn as this share of the diagonal. */
  private static final double DEFORMATION = 0.06;

  static Picture of(Session session, FacePartition.@Nullable Face hovered) {
    Shown shown = session.shown();
    Look look = session.look();
    Picks picks = session.picks();
    Preview own = session.preview();
    EObject object = picks.object();
    boolean isLive = shown.isStudy() && shown.passing() == null;
    List<SymmetryPlane> planes =
        session.study().getSteps().stream()
            .filter(step -> isLive && session.step() == FlowStep.GOAL)
            .flatMap(step -> step.getSymmetry().stream())
            .flatMap(element -> SymmetryPlane.of(element).stream())
            .filter(plane -> plane.axis() < session.dimension())
            .toList();
    return new Picture(
        shown,
        shown.field() == null || look.showsStripes ? null : look.quantity,
        look.isDeformed,
        look.showsStripes,
        session.dimension() == 3 ? look.sectionAxis : -1,
        look.sectionPlace,
        isLive ? hovered : null,
        isLive ? picks.faces() : List.of(),
        isLive ? picks.box() : null,
        isLive && object != null ? object.eResource().getURIFragment(object) : "",
        planes,
        isLive && session.step() == FlowStep.GOAL ? session.analysis().holes() : null,
        shown.isStudy() || own == null ? null : own.body().skin());
  }

  /** The field whose colours show, or null. */
  @Nullable ResultField field() {
    return quantity == null ? null : shown.field();
  }

  /** The surface that is drawn, or null if there is none. */
  @Nullable Surface surface() {
    ResultField field = shown.field();
    Skin skin = skin();
    return field != null && field.isRough()
        ? field.surface()
        : skin == null ? null : skin.surface();
  }

  @Nullable Skin skin() {
    BodyPreview body = shown.body();
    return shown.passing() != null ? shown.passing() : body == null ? null : body.skin();
  }

  /** Around the body. Null if there is none. */
  @Nullable Box bounds() {
    BodyPreview body = shown.body();
    return body == null ? null : body.skin().bounds();
  }

  /** By how much displacements are drawn too large, or 0. */
  double magnification() {
    ResultField field = field();
    Box bounds = bounds();
    return field == null || bounds == null || !isDeformed
        ? 0
        : DEFORMATION * bounds.diagonal() / field.range(ResultField.Quantity.DISPLACEMENT)[1];
  }

  double section(Box bounds) {
    return bounds.min()[sectionAxis] + (0.001 + 0.998 * sectionPlace) * bounds.extent(sectionAxis);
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
