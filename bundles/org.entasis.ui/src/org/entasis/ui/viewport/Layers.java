package org.entasis.ui.viewport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.report.picture.ColourScale;
import org.entasis.ui.session.Look;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Layer;
import org.entasis.ui.viewer.Scene;
import org.entasis.workflow.interactive.DisplayMesh;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/** Turns what a session shows into a scene. The scene is kept until any of that changes. */
final class Layers {
  static final int BACKGROUND = 0xF4F6F8;
  static final int MATERIAL = 0xC5CFDA;
  static final int SUPPORT = 0x1F6FB5;
  static final int LOAD = 0xD1495B;
  static final int SELECTED = 0xFF8C00;

  private static final int[] PALETTE =
      IntStream.range(0, 9).map(i -> ColourScale.at(i / 8.0)).toArray();

  private final Session session;
  private List<Object> key = List.of();
  private Scene scene = new Scene(List.of(), new double[3], 1, new float[4], PALETTE, BACKGROUND);
  private Box bounds = new Box(new double[3], new double[3]);
  private double magnification;
  private @Nullable Surface picked;

  Layers(Session session) {
    this.session = session;
  }

  /** The results on show. A stage of a run has none. */
  @Nullable ResultField field() {
    ResultField field = session.analysis.field();
    return field == null || session.optimisation.reviewed() < session.optimisation.stages().size()
        ? null
        : field.view(session.look.view);
  }

  /** By how much displacements are drawn too large, or 0. */
  double magnification() {
    return magnification;
  }

  /** The face that a support or a load would go on. */
  @Nullable Surface picked() {
    return picked;
  }

  /** Of the body in the last scene. */
  Box bounds() {
    return bounds;
  }

  int sectionAxis() {
    return session.dimension() == 3 ? session.look.sectionAxis : -1;
  }

  double sectionPlace(Box bounds) {
    return bounds.min()[sectionAxis()]
        + (0.001 + 0.998 * session.look.sectionPlace) * bounds.extent(sectionAxis());
  }

  /** The sign that a point's offset from the section has if the point is kept. */
  double keptSide() {
    return sectionAxis() == 1 ? 1 : -1;
  }

  Scene scene() {
    Look look = session.look;
    Preview preview = session.shown();
    ResultField field = field();
    List<Object> now =
        Arrays.asList(
            field == null ? preview : null,
            field,
            look.quantity,
            look.isDeformed,
            look.sectionAxis,
            look.sectionPlace,
            session.selection.point,
            session.selection.box,
            session.guide.proposal());
    if (!now.equals(key)) {
      key = now;
      picked = null;
      scene =
          preview == null || preview.tree().surface().facetCount() == 0
              ? new Scene(List.of(), new double[3], 1, new float[4], PALETTE, BACKGROUND)
              : build(preview, field);
    }
    return scene;
  }

  private Scene build(Preview preview, @Nullable ResultField field) {
    Surface surface = preview.tree().surface();
    bounds = surface.bounds();
    double[] origin = Arrays.copyOf(bounds.centre(), 3);
    DisplayMesh skin = field != null ? field.surface() : DisplayMesh.of(surface, null);
    magnification =
        field != null && session.look.isDeformed
            ? 0.06 * bounds.diagonal() / field.range(ResultField.Quantity.DISPLACEMENT)[1]
            : 0;
    double[] point = session.selection.point;
    picked =
        session.selection.box != null
            ? Patch.inside(surface, session.selection.box).surface()
            : point != null && preview.tree().nearestWithin(point, bounds.tolerance(1e-6)) != null
                ? preview.faceAt(point)
                : null;
    List<Layer> layers = new ArrayList<>();
    int colour = field != null ? Layer.BY_VALUE : MATERIAL;
    float[] cut = {0, 0, 0, 1};
    float[] vertices = vertices(skin, origin, field);
    if (surface.dimension() == 3) {
      layers.add(new Layer(vertices, colour, Layer.Role.SURFACE));
      for (Preview.Mark mark : field == null ? preview.marks() : List.<Preview.Mark>of()) {
        layers.add(decal(mark.patch(), origin, mark.forces().isEmpty() ? 0x7DB2E3 : 0xF2B0B8));
      }
      Optional.ofNullable(session.guide.proposal())
          .ifPresent(
              going ->
                  layers.add(
                      new Layer(
                          vertices(DisplayMesh.of(going, null), origin, null),
                          SELECTED,
                          Layer.Role.SURFACE)));
      if (picked != null && field == null) {
        layers.add(decal(picked, origin, 0xF3DDB5));
      }
    }
    if (surface.dimension() == 2 || sectionAxis() >= 0) {
      int axis = surface.dimension() == 2 ? 2 : sectionAxis();
      double place = surface.dimension() == 2 ? 0 : sectionPlace(bounds);
      if (surface.dimension() == 3) {
        cut[axis] = (float) keptSide();
        cut[3] = (float) (keptSide() * (origin[axis] - place));
      }
      layers.add(new Layer(vertices, colour, Layer.Role.MASK));
      layers.add(
          new Layer(
              vertices(
                  field != null
                      ? field.section(axis, place)
                      : DisplayMesh.across(bounds, axis, place, 1),
                  origin,
                  field),
              colour,
              Layer.Role.FILLING));
    }
    return new Scene(layers, origin, 2 * bounds.diagonal(), cut, PALETTE, BACKGROUND);
  }

  private Layer decal(Surface patch, double[] origin, int colour) {
    return new Layer(vertices(DisplayMesh.of(patch, null), origin, null), colour, Layer.Role.DECAL);
  }

  private float[] vertices(DisplayMesh sheet, double[] origin, @Nullable ResultField field) {
    float[] vertices = new float[sheet.points().length / 3 * Layer.STRIDE];
    double[] range = field == null ? new double[0] : field.range(session.look.quantity);
    for (int i = 0; i < sheet.points().length; i++) {
      int at = i / 3 * Layer.STRIDE;
      vertices[at + i % 3] =
          (float)
              (sheet.points()[i]
                  - origin[i % 3]
                  + (field == null ? 0 : magnification * sheet.displacements()[i]));
      vertices[at + 3 + i % 3] = (float) sheet.normals()[i];
      vertices[at + 6] =
          field == null
              ? 0
              : (float)
                  ((sheet.values()[session.look.quantity.ordinal()][i / 3] - range[0])
                      / (range[1] - range[0]));
    }
    return vertices;
  }
}
