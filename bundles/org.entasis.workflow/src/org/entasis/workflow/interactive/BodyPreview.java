package org.entasis.workflow.interactive;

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
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.UnitConverter;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.reading.RegionReader;
import org.jspecify.annotations.Nullable;

/**
 * The geometry of a study for display and picking, built even if the study cannot be solved. It is
 * immutable but for a cache, and any thread may read it.
 */
public final class BodyPreview {
  /** The cache is cleared at this size, so that entries of deleted regions do not pile up. */
  private static final int MAX_CACHE_ENTRIES = 200;

  private final List<Object> key;
  private final List<String> notes = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final Map<String, Optional<Object>> cache = new ConcurrentHashMap<>();
  private final @Nullable Design design;
  private final @Nullable FacePartition faces;
  private final DisplaySurface displaySurface;
  private final FacetTree tree;
  private final double volume;
  private boolean hasUnitlessFile;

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
          hasUnitlessFile |= reader.isBare();
        }
        whole = Design.of(shapes);
      }
    } catch (BadInput e) {
      faults.addAll(e.faults());
    }
    design = whole;
    SurfaceBuilder uncombined = new SurfaceBuilder(StudyChecker.dimension(study));
    (whole == null ? shapes : List.<Shape>of())
        .forEach(shape -> uncombined.addAll(shape.surface()));
    Surface surface = whole != null ? whole.surface() : uncombined.build();
    faces = whole == null ? null : FacePartition.of(whole);
    displaySurface = faces == null ? DisplaySurface.of(surface) : DisplaySurface.of(surface, faces);
    tree = surface.tree();
    volume =
        whole == null
            ? Double.NaN
            : requireNonNullElse(study.getThickness(), 1.0) * surface.volume();
  }

  /** Reuses an earlier preview if the boundaries and their files are unchanged. */
  public static BodyPreview of(Study study, Extensions extensions, @Nullable BodyPreview earlier) {
    List<Object> key =
        Arrays.asList(
            extensions,
            study.getAnalysis(),
            study.getThickness(),
            UnitConverter.unitsOf(study),
            study.getBoundaries().stream().map(StudyResource::canonicalText).toList(),
            fileStamps(GeometryFiles.namedIn(study)));
    return earlier != null && earlier.design != null && earlier.key.equals(key)
        ? earlier
        : new BodyPreview(study, extensions, key);
  }

  /** The path, size and modification time of each file. */
  public static List<String> fileStamps(List<Path> files) {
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

  /** Null if the Boolean of the boundaries fails. They are then displayed uncombined. */
  public @Nullable Design design() {
    return design;
  }

  /** Why there is no design. Empty if the study just has no boundary. */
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

  public DisplaySurface displaySurface() {
    return displaySurface;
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
                : nullIfInvalid(() -> Regions.pick(RegionReader.read(region), whole).surface()))
        .map(
            patch -> {
              double[] sum = new double[patch.dimension()];
              IntStream.range(0, patch.facetCount())
                  .forEach(f -> Vectors.addAt(sum, 0, patch.measure(f), patch.centroid(f)));
              return Point.of(Vectors.times(1 / patch.measure(), sum))
                  .rounded(displaySurface.bounds().diagonal(), 4);
            });
  }

  /** NaN if there is no design. */
  public double volume() {
    return volume;
  }

  /** Whether a boundary comes from a file whose numbers are taken in the study's units. */
  public boolean hasUnitlessFile() {
    return hasUnitlessFile;
  }

  /** The surface with one boundary's cage replaced, as during a drag. Null if it is invalid. */
  public @Nullable DisplaySurface withCage(int boundary, SubdivisionCage cage) {
    Design whole = design;
    return whole == null
        ? null
        : nullIfInvalid(
            () ->
                DisplaySurface.of(
                    whole
                        .with(
                            Map.of(
                                boundary, whole.cage(boundary).remade(cage.mesh(), cage.groups())))
                        .surface()));
  }

  /** Caches a result by the content of a study's object. Null if that is invalid. */
  <T> @Nullable T cached(EObject part, Class<T> type, Supplier<T> work) {
    if (cache.size() > MAX_CACHE_ENTRIES) {
      cache.clear();
    }
    return cache
        .computeIfAbsent(
            type.getName() + part.eClass().getName() + StudyResource.canonicalText(part),
            name -> Optional.ofNullable(nullIfInvalid(work)))
        .map(type::cast)
        .orElse(null);
  }

  /** Validation reports the fault elsewhere. Here it only leaves something undrawn. */
  static <T> @Nullable T nullIfInvalid(Supplier<T> task) {
    try {
      return task.get();
    } catch (BadInput | GeometryException e) {
      return null;
    }
  }
}
