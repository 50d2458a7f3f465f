package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.Patch;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.report.picture.ColourScale;
import org.entasis.ui.viewer.Layer;
import org.entasis.ui.viewer.Scene;
import org.entasis.workflow.interactive.DisplayMesh;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.ResultField.SampledMesh;
import org.jspecify.annotations.Nullable;

/**
 * Turns view states into scenes, on the render thread. Arrays that consecutive scenes share are
 * built once.
 */
final class SceneBuilder {
  private static final int[] PALETTE =
      IntStream.range(0, 9).map(i -> ColourScale.at(i / 8.0)).toArray();

  private Map<List<Object>, Object> previousCache = new HashMap<>();
  private Map<List<Object>, Object> cache = new HashMap<>();
  private List<Layer> layers = new ArrayList<>();
  private double[] origin = new double[3];

  private <T> T cached(Class<T> type, Supplier<T> maker, @Nullable Object... key) {
    List<Object> whole = Arrays.asList(type, Arrays.asList(key), Arrays.toString(origin));
    Object found = cache.containsKey(whole) ? cache.get(whole) : previousCache.get(whole);
    T value = found != null ? type.cast(found) : maker.get();
    cache.put(whole, value);
    return value;
  }

  Scene of(ViewState state) {
    previousCache = cache;
    cache = new HashMap<>();
    layers = new ArrayList<>();
    Box bounds = state.bounds();
    DisplaySurface display = state.displaySurface();
    float[] cut = {0, 0, 0, 1};
    if (bounds == null || display == null) {
      return new Scene(List.of(), origin, 1, cut, PALETTE, Colours.BACKGROUND);
    }
    origin = Arrays.copyOf(bounds.centre(), 3);
    ResultField field = state.field();
    ResultField any = state.content().field();
    boolean isPlane = bounds.dimension() == 2;
    DisplayMesh mesh =
        field != null
            ? field.surfaceMesh()
            : any != null && any.isCoarse() ? any.surfaceMesh() : display.mesh();
    float[] vertices =
        field == null
            ? plainVertices(mesh)
            : isPlane
                ? deformedVertices(mesh.points(), state, field)
                : colouredVertices(field.sampled(), state, field);
    int colour =
        field != null
            ? Layer.COLOUR_BY_VALUE
            : state.showsZebraStripes() && !isPlane ? Layer.ZEBRA_STRIPES : Colours.MATERIAL;
    if (!isPlane) {
      layers.add(new Layer(vertices, mesh.triangles(), colour, Layer.Role.SURFACE));
      addDecals(state, display);
      if (any == null || !any.isCoarse()) {
        float[] edges = deformedVertices(display.edges(), state, field);
        layers.add(new Layer(edges, edgeIndices(display), Colours.INK, Layer.Role.LINES));
      }
    }
    if (isPlane || state.sectionAxis() >= 0) {
      int axis = isPlane ? 2 : state.sectionAxis();
      double place = isPlane ? 0 : state.section(bounds);
      if (!isPlane) {
        cut[axis] = (float) state.keptSide();
        cut[3] = (float) (state.keptSide() * (origin[axis] - place));
      }
      layers.add(new Layer(vertices, mesh.triangles(), colour, Layer.Role.STENCIL_MASK));
      if (field == null) {
        add(sheet(bounds, 1, axis, place), Colours.MATERIAL, Layer.Role.SECTION_CAP);
      } else {
        Supplier<SampledMesh> section = () -> field.section(axis, place);
        SampledMesh plane =
            isPlane ? field.sampled() : cached(SampledMesh.class, section, field, axis, place);
        float[] coloured = colouredVertices(plane, state, field);
        layers.add(new Layer(coloured, plane.mesh().triangles(), colour, Layer.Role.SECTION_CAP));
      }
    }
    if (!isPlane) {
      addContextLayers(state, bounds);
    }
    return new Scene(layers, origin, 3 * bounds.diagonal(), cut, PALETTE, Colours.BACKGROUND);
  }

  /** Later decals cover earlier ones, so the selection comes last. */
  private void addDecals(ViewState state, DisplaySurface display) {
    Preview preview = state.content().preview();
    if (preview == null || !state.showsPatches() || state.showsZebraStripes()) {
      return;
    }
    for (Preview.Overlay mark :
        preview.overlays().stream()
            .sorted(Comparator.comparing(each -> each.role() != Preview.Role.KEPT))
            .toList()) {
      DisplaySurface paint = mark.patch();
      if (paint != null && state.field() == null) {
        int colour = Colours.of(mark.role());
        boolean isSelected = mark.uriFragment().equals(state.selected());
        add(paint.mesh(), isSelected ? colour : Colours.pale(colour), Layer.Role.DECAL);
      }
    }
    Box box = state.box();
    if (box != null) {
      Supplier<DisplayMesh> patch =
          () -> DisplayMesh.of(Patch.inside(display.surface(), box).surface());
      add(cached(DisplayMesh.class, patch, display, box), Colours.SELECTED, Layer.Role.DECAL);
    }
    for (FacePartition.Face face :
        Stream.concat(Stream.ofNullable(state.hovered()), state.faces().stream()).toList()) {
      IntFunction<IntStream> corners =
          f -> Arrays.stream(display.mesh().triangles(), 3 * f, 3 * f + 3);
      int[] triangles =
          cached(int[].class, () -> Arrays.stream(face.facets()).flatMap(corners).toArray(), face);
      int colour = state.faces().contains(face) ? Colours.SELECTED : Colours.HOVERED;
      layers.add(new Layer(plainVertices(display.mesh()), triangles, colour, Layer.Role.DECAL));
    }
  }

  private void addContextLayers(ViewState state, Box bounds) {
    Optional.ofNullable(state.holes())
        .ifPresent(holes -> add(holes.mesh(), Colours.SELECTED, Layer.Role.SURFACE));
    DisplaySurface before = state.original();
    if (before != null && state.magnification() == 0 && !state.showsZebraStripes()) {
      float[] vertices = deformedVertices(before.edges(), state, null);
      layers.add(0, new Layer(vertices, edgeIndices(before), 0xB9C2CC, Layer.Role.BACKDROP));
    }
    for (SymmetryPlane plane : state.planes()) {
      DisplayMesh sheet = sheet(bounds, 0.06, plane.axis(), plane.position());
      add(sheet, Colours.SYMMETRY, Layer.Role.TRANSLUCENT);
    }
  }

  /** A rectangle normal to an axis, which overlaps a box by a fraction of its diagonal. */
  private DisplayMesh sheet(Box bounds, double overlap, int axis, double place) {
    Supplier<DisplayMesh> maker =
        () -> DisplayMesh.sectionPlane(bounds.grown(overlap * bounds.diagonal()), axis, place, 1);
    return cached(DisplayMesh.class, maker, bounds, overlap, axis, place);
  }

  private void add(DisplayMesh mesh, int colour, Layer.Role role) {
    layers.add(new Layer(plainVertices(mesh), mesh.triangles(), colour, role));
  }

  private int[] edgeIndices(DisplaySurface display) {
    return cached(
        int[].class, () -> IntStream.range(0, display.edges().length / 3).toArray(), display);
  }

  private float[] plainVertices(DisplayMesh mesh) {
    return cached(
        float[].class, () -> vertices(mesh.points(), mesh.normals(), i -> 0, v -> 0), mesh);
  }

  /** Vertices without a value, displaced by a field if one is given. */
  private float[] deformedVertices(double[] points, ViewState state, @Nullable ResultField field) {
    double magnification = field == null ? 0 : state.magnification();
    Supplier<float[]> maker =
        () -> {
          double[] shifts =
              field == null || magnification == 0
                  ? new double[points.length]
                  : field.displacements(points);
          double[] normals =
              IntStream.range(0, points.length).mapToDouble(i -> i % 3 / 2).toArray();
          return vertices(points, normals, i -> magnification * shifts[i], v -> 0);
        };
    return cached(float[].class, maker, points, magnification == 0 ? null : field);
  }

  private float[] colouredVertices(SampledMesh painted, ViewState state, ResultField field) {
    ResultField.Quantity quantity = requireNonNull(state.quantity());
    double[] range = field.range(quantity);
    double magnification = state.magnification();
    IntToDoubleFunction shift = i -> magnification * painted.displacements()[i];
    IntToDoubleFunction value =
        v -> (painted.values()[quantity.ordinal()][v] - range[0]) / (range[1] - range[0]);
    Supplier<float[]> maker =
        () -> vertices(painted.mesh().points(), painted.mesh().normals(), shift, value);
    return cached(float[].class, maker, painted, quantity, magnification);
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
