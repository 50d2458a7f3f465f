package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.Patch;
import org.entasis.interactive.DisplayMesh;
import org.entasis.interactive.Preview;
import org.entasis.interactive.ResultField;
import org.entasis.interactive.Skin;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.report.picture.ColourScale;
import org.entasis.ui.viewer.Layer;
import org.entasis.ui.viewer.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Turns pictures into scenes, on the render thread. The arrays that two scenes in a row share are
 * made once.
 */
final class SceneBuilder {
  private static final int[] PALETTE =
      IntStream.range(0, 9).map(i -> ColourScale.at(i / 8.0)).toArray();

  private Map<List<Object>, Object> earlier = new HashMap<>();
  private Map<List<Object>, Object> made = new HashMap<>();
  private List<Layer> layers = new ArrayList<>();
  private double[] origin = new double[3];

  private <T> T shared(Class<T> type, Supplier<T> maker, @Nullable Object... key) {
    List<Object> whole = Arrays.asList(type, Arrays.asList(key), Arrays.toString(origin));
    Object found = made.containsKey(whole) ? made.get(whole) : earlier.get(whole);
    T value = found != null ? type.cast(found) : maker.get();
    made.put(whole, value);
    return value;
  }

  Scene of(Picture picture) {
    earlier = made;
    made = new HashMap<>();
    layers = new ArrayList<>();
    Box bounds = picture.bounds();
    Skin skin = picture.skin();
    float[] cut = {0, 0, 0, 1};
    if (bounds == null || skin == null) {
      return new Scene(List.of(), origin, 1, cut, PALETTE, Colours.BACKGROUND);
    }
    origin = Arrays.copyOf(bounds.centre(), 3);
    ResultField field = picture.field();
    ResultField any = picture.shown().field();
    boolean isPlane = bounds.dimension() == 2;
    DisplayMesh mesh =
        field != null ? field.skin() : any != null && any.isRough() ? any.skin() : skin.mesh();
    float[] vertices =
        field == null
            ? plain(mesh)
            : isPlane
                ? moved(mesh.points(), picture, field)
                : painted(field.painted(), picture, field);
    int colour =
        field != null
            ? Layer.BY_VALUE
            : picture.showsStripes() && !isPlane ? Layer.STRIPES : Colours.MATERIAL;
    if (!isPlane) {
      layers.add(new Layer(vertices, mesh.triangles(), colour, Layer.Role.SURFACE));
      decals(picture, skin);
      if (any == null || !any.isRough()) {
        layers.add(
            new Layer(
                moved(skin.edges(), picture, field),
                counting(skin),
                Colours.INK,
                Layer.Role.LINES));
      }
    }
    if (isPlane || picture.sectionAxis() >= 0) {
      int axis = isPlane ? 2 : picture.sectionAxis();
      double place = isPlane ? 0 : picture.section(bounds);
      if (!isPlane) {
        cut[axis] = (float) picture.keptSide();
        cut[3] = (float) (picture.keptSide() * (origin[axis] - place));
      }
      layers.add(new Layer(vertices, mesh.triangles(), colour, Layer.Role.MASK));
      if (field == null) {
        DisplayMesh plane =
            shared(
                DisplayMesh.class,
                () -> DisplayMesh.across(bounds.grown(bounds.diagonal()), axis, place, 1),
                bounds,
                axis,
                place);
        add(plane, Colours.MATERIAL, Layer.Role.FILLING);
      } else {
        ResultField.Painted plane =
            isPlane
                ? field.painted()
                : shared(
                    ResultField.Painted.class,
                    () -> field.section(axis, place),
                    field,
                    axis,
                    place);
        layers.add(
            new Layer(
                painted(plane, picture, field),
                plane.mesh().triangles(),
                colour,
                Layer.Role.FILLING));
      }
    }
    if (!isPlane) {
      ghosts(picture, bounds);
    }
    return new Scene(layers, origin, 3 * bounds.diagonal(), cut, PALETTE, Colours.BACKGROUND);
  }

  /** Later ones cover earlier ones. */
  private void decals(Picture picture, Skin skin) {
    Preview preview = picture.shown().preview();
    if (preview == null
        || picture.shown().passing() != null
        || picture.magnification() > 0
        || picture.showsStripes()) {
      return;
    }
    for (Preview.Mark mark :
        preview.marks().stream()
            .sorted(Comparator.comparing(each -> each.role() != Preview.Role.KEPT))
            .toList()) {
      Skin paint = mark.paint();
      if (paint != null && picture.field() == null) {
        add(
            paint.mesh(),
            mark.fragment().equals(picture.selected())
                ? Colours.of(mark.role())
                : Colours.pale(Colours.of(mark.role())),
            Layer.Role.DECAL);
      }
    }
    Box box = picture.box();
    if (box != null) {
      DisplayMesh patch =
          shared(
              DisplayMesh.class,
              () -> DisplayMesh.of(Patch.inside(skin.surface(), box).surface()),
              skin,
              box);
      add(patch, Colours.SELECTED, Layer.Role.DECAL);
    }
    for (FacePartition.Face face :
        Stream.concat(Stream.ofNullable(picture.hovered()), picture.faces().stream()).toList()) {
      int[] triangles =
          shared(
              int[].class,
              () ->
                  Arrays.stream(face.facets())
                      .flatMap(f -> Arrays.stream(skin.mesh().triangles(), 3 * f, 3 * f + 3))
                      .toArray(),
              face);
      layers.add(
          new Layer(
              plain(skin.mesh()),
              triangles,
              picture.faces().contains(face) ? Colours.SELECTED : Colours.HOVERED,
              Layer.Role.DECAL));
    }
  }

  private void ghosts(Picture picture, Box bounds) {
    Optional.ofNullable(picture.holes())
        .ifPresent(holes -> add(holes.mesh(), Colours.SELECTED, Layer.Role.SURFACE));
    Skin before = picture.before();
    if (before != null && picture.magnification() == 0 && !picture.showsStripes()) {
      float[] vertices = moved(before.edges(), picture, null);
      layers.add(0, new Layer(vertices, counting(before), 0xB9C2CC, Layer.Role.BACKDROP));
    }
    for (SymmetryPlane plane : picture.planes()) {
      DisplayMesh sheet =
          shared(
              DisplayMesh.class,
              () ->
                  DisplayMesh.across(
                      bounds.grown(0.06 * bounds.diagonal()), plane.axis(), plane.position(), 1),
              bounds,
              plane);
      add(sheet, Colours.SYMMETRY, Layer.Role.GHOST);
    }
  }

  private void add(DisplayMesh mesh, int colour, Layer.Role role) {
    layers.add(new Layer(plain(mesh), mesh.triangles(), colour, role));
  }

  private int[] counting(Skin skin) {
    return shared(int[].class, () -> IntStream.range(0, skin.edges().length / 3).toArray(), skin);
  }

  private float[] plain(DisplayMesh mesh) {
    return shared(
        float[].class, () -> vertices(mesh.points(), mesh.normals(), i -> 0, v -> 0), mesh);
  }

  /** Points that have no value, but deform with a field. */
  private float[] moved(double[] points, Picture picture, @Nullable ResultField field) {
    double magnification = field == null ? 0 : picture.magnification();
    return shared(
        float[].class,
        () -> {
          double[] shifts =
              field == null || magnification == 0
                  ? new double[points.length]
                  : field.displacements(points);
          return vertices(
              points,
              IntStream.range(0, points.length).mapToDouble(i -> i % 3 / 2).toArray(),
              i -> magnification * shifts[i],
              v -> 0);
        },
        points,
        magnification == 0 ? null : field);
  }

  private float[] painted(ResultField.Painted painted, Picture picture, ResultField field) {
    ResultField.Quantity quantity = requireNonNull(picture.quantity());
    double[] range = field.range(quantity);
    double magnification = picture.magnification();
    return shared(
        float[].class,
        () ->
            vertices(
                painted.mesh().points(),
                painted.mesh().normals(),
                i -> magnification * painted.displacements()[i],
                v -> (painted.values()[quantity.ordinal()][v] - range[0]) / (range[1] - range[0])),
        painted,
        quantity,
        magnification);
  }

  private float[] vertices(
      double[] points, double[] normals, IntToDoubleFunction shift, IntToDoubleFunction value) {
    float[] vertices = new float[points.length / 3 * Layer.STRIDE];
    for (int i = 0; i < points.length; i++) {
      int at = i / 3 * Layer.STRIDE;
      vertices[at + i % 3] = (float) (points[i] - origin[i % 3] + shift.applyAsDouble(i));
      vertices[at + 3 + i % 3] = (float) normals[i];
      vertices[at + 6] = (float) value.applyAsDouble(i / 3);
    }
    return vertices;
  }
}
