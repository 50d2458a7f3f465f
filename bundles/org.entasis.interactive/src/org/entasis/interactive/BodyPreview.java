package org.entasis.interactive;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Scale;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.reading.RegionReader;
import org.jspecify.annotations.Nullable;

/**
 * As much of a study's body as can be built, with its faces. Its shape never changes, and any
 * thread may read it.
 */
public final class BodyPreview {
  /** Marks of regions that are no longer in the study are dropped when there are this many. */
  private static final int MOST_REMEMBERED = 200;

  private final List<Object> key;
  private final List<String> notes = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final Map<String, Optional<Object>> remembered = new ConcurrentHashMap<>();
  private final @Nullable Design design;
  private final @Nullable FacePartition faces;
  private final Skin skin;
  private final FacetTree tree;
  private final double volume;
  private boolean hasBareFile;

  private BodyPreview(Study study, Extensions extensions, List<Object> key) {
    this.key = key;
    List<Shape> shapes = new ArrayList<>();
    Design whole = null;
    try {
      if (!study.getBoundaries().isEmpty()) {
        StudyChecker.checkShape(study);
        for (Boundary each : study.getBoundaries()) {
          BoundaryReader reader = new BoundaryReader(each, extensions);
          shapes.add(reader.shape(notes::add));
          hasBareFile |= reader.isBare();
        }
        whole = Design.of(shapes);
      }
    } catch (BadInput e) {
      faults.addAll(e.faults());
    }
    design = whole;
    SurfaceBuilder apart = new SurfaceBuilder(StudyChecker.dimension(study));
    (whole == null ? shapes : List.<Shape>of()).forEach(shape -> apart.addAll(shape.surface()));
    Surface surface = whole != null ? whole.surface() : apart.build();
    faces = whole == null ? null : FacePartition.of(whole);
    skin = faces == null ? Skin.of(surface) : Skin.of(surface, faces);
    tree = surface.tree();
    volume =
        whole == null
            ? Double.NaN
            : requireNonNullElse(study.getThickness(), 1.0) * surface.volume();
  }

  /** An earlier one serves again if the boundaries and their files are the same. */
  public static BodyPreview of(Study study, Extensions extensions, @Nullable BodyPreview earlier) {
    List<Object> key =
        Arrays.asList(
            extensions,
            study.getAnalysis(),
            study.getThickness(),
            Scale.unitsOf(study),
            study.getBoundaries().stream().map(StudyResource::essence).toList(),
            stamps(GeometryFiles.namedIn(study)));
    return earlier != null && earlier.design != null && earlier.key.equals(key)
        ? earlier
        : new BodyPreview(study, extensions, key);
  }

  /** Differs whenever one of some files has been written. */
  public static List<String> stamps(List<Path> files) {
    return files.stream()
        .map(
            file ->
                file.toAbsolutePath().normalize()
                    + " "
                    + file.toFile().length()
                    + " "
                    + file.toFile().lastModified())
        .toList();
  }

  /** Null if the boundaries cannot be combined. The skin then has them as they are. */
  public @Nullable Design design() {
    return design;
  }

  /** Why there is no design, unless there is no boundary. */
  public List<Fault> faults() {
    return List.copyOf(faults);
  }

  /** What was repaired or left out of the part's files. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public @Nullable FacePartition faces() {
    return faces;
  }

  public Skin skin() {
    return skin;
  }

  public FacetTree tree() {
    return tree;
  }

  /** The centroid of a region's surface. Empty if it picks none. */
  public Optional<Point> centreOf(Region region) {
    Design whole = design;
    return Optional.ofNullable(
            whole == null
                ? null
                : attempt(() -> Regions.pick(RegionReader.read(region), whole).surface()))
        .map(
            patch -> {
              double[] sum = new double[patch.dimension()];
              IntStream.range(0, patch.facetCount())
                  .forEach(f -> Vectors.addAt(sum, 0, patch.measure(f), patch.centroid(f)));
              return Point.of(Vectors.times(1 / patch.measure(), sum))
                  .rounded(skin.bounds().diagonal(), 4);
            });
  }

  /** NaN if there is no design. */
  public double volume() {
    return volume;
  }

  /** Whether a boundary comes from a file whose numbers are taken in the study's units. */
  public boolean hasBareFile() {
    return hasBareFile;
  }

  /** The body while one boundary's cage is being dragged. Null if it cannot be built. */
  public @Nullable Skin with(int boundary, SubdivisionCage cage) {
    Design whole = design;
    return whole == null
        ? null
        : attempt(
            () ->
                Skin.of(
                    whole
                        .with(
                            Map.of(
                                boundary, whole.cage(boundary).remade(cage.mesh(), cage.groups())))
                        .surface()));
  }

  /**
   * Works out something about a part of a study once, for as long as this body serves. Null if it
   * has a fault.
   */
  <T> @Nullable T about(EObject part, Class<T> type, Supplier<T> work) {
    if (remembered.size() > MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered
        .computeIfAbsent(
            type.getName() + part.eClass().getName() + StudyResource.essence(part),
            name -> Optional.ofNullable(attempt(work)))
        .map(type::cast)
        .orElse(null);
  }

  /** Faults are reported by checking the study. Here they only leave something undrawn. */
  static <T> @Nullable T attempt(Supplier<T> task) {
    try {
      return task.get();
    } catch (BadInput | GeometryException e) {
      return null;
    }
  }
}
