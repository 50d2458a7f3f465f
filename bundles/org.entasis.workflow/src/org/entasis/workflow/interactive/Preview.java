package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.io.BadInput;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.Load;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.subdivision.Topology;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.internal.analysis.Regions;
import org.entasis.workflow.internal.output.ResultStudy;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Levels;
import org.entasis.workflow.internal.shapes.Shape;
import org.entasis.workflow.internal.shapes.Sources;
import org.jspecify.annotations.Nullable;

/**
 * As much of a study's shape as can be built, whether or not it can be solved. It never changes.
 */
public final class Preview {
  private static final int MOST_EDITED_FACES = 25_000;

  private final Study study;
  private final Extensions extensions;
  private final Map<Integer, Shape> shapes;
  private final Map<Integer, Shape> original;
  private final @Nullable Design design;
  private final Body body;
  private final FacetTree tree;
  private final List<Mark> marks = new ArrayList<>();

  /**
   * Where a support or a load is.
   *
   * @param forces for each facet the direction of its load, and none for a support
   */
  public record Mark(String path, Surface patch, List<double[]> forces) {}

  private Preview(
      Study study,
      Extensions extensions,
      Map<Integer, Shape> shapes,
      Map<Integer, Shape> original) {
    this.study = study;
    this.extensions = extensions;
    this.shapes = shapes;
    this.original = original;
    design =
        shapes.isEmpty() || shapes.size() < study.getBoundaries().size()
            ? null
            : attempt(() -> Design.of(List.copyOf(shapes.values())));
    body = design != null ? design.body() : uncombined();
    tree = new FacetTree(body.surface());
    for (int i = 0; i < study.getSupports().size(); i++) {
      mark("supports." + i, study.getSupports().get(i), study.getSupports().get(i).getRegion());
    }
    for (int i = 0; i < study.getLoads().size(); i++) {
      mark("loads." + i, study.getLoads().get(i), study.getLoads().get(i).getRegion());
    }
  }

  /** For the workflow's own use: front ends call {@link Workflow#preview}. */
  public static Preview of(Study study, Extensions extensions) {
    Map<Integer, Shape> shapes = new TreeMap<>();
    for (int i = 0; i < study.getBoundaries().size(); i++) {
      Boundary boundary = study.getBoundaries().get(i);
      Shape shape =
          attempt(
              () -> {
                StudyChecker.checkShape(study);
                return Sources.read(boundary, extensions, note -> {});
              });
      if (shape != null) {
        shapes.put(i, shape);
      }
    }
    return new Preview(study, extensions, shapes, shapes);
  }

  /** A design that came from another by optimisation. */
  public static Preview of(Study study, Extensions extensions, Design design, Design start) {
    Function<Design, Map<Integer, Shape>> numbered =
        from ->
            new TreeMap<>(
                IntStream.range(0, from.shapes().size())
                    .boxed()
                    .collect(Collectors.toMap(i -> i, from.shapes()::get)));
    return new Preview(study, extensions, numbered.apply(design), numbered.apply(start));
  }

  /** Faults are reported by preparing a job. Here they only leave something undrawn. */
  private static <T> @Nullable T attempt(Supplier<T> task) {
    try {
      return task.get();
    } catch (BadInput | GeometryException e) {
      return null;
    }
  }

  private Body uncombined() {
    SurfaceBuilder builder = new SurfaceBuilder(dimension());
    shapes.values().forEach(shape -> builder.addAll(shape.surface()));
    int[] owners =
        shapes.entrySet().stream()
            .flatMapToInt(
                entry ->
                    IntStream.generate(entry::getKey)
                        .limit(entry.getValue().surface().facetCount()))
            .toArray();
    return new Body(builder.build(), owners, owners);
  }

  private void mark(String path, EObject condition, @Nullable Region region) {
    Surface patch =
        region == null
            ? null
            : attempt(
                        () -> {
                          StudyChecker.checkCondition(condition);
                          return region;
                        })
                    == null
                ? null
                : pick(region);
    if (patch != null) {
      marks.add(
          new Mark(
              path,
              patch,
              !(condition instanceof Load load)
                  ? List.of()
                  : IntStream.range(0, patch.facetCount())
                      .mapToObj(
                          f ->
                              load.getPressure() != null
                                  ? Vectors.times(-load.getPressure(), patch.normal(f))
                                  : (load.getForce() != null ? load.getForce() : load.getTraction())
                                      .toArray())
                      .toList()));
    }
  }

  public int dimension() {
    return StudyChecker.dimension(study);
  }

  /**
   * The body's surface, or the boundaries as they are if they cannot be combined. It may be empty.
   */
  public FacetTree tree() {
    return tree;
  }

  public int boundaryOf(int facet) {
    return body.operands()[facet];
  }

  public List<Mark> marks() {
    return Collections.unmodifiableList(marks);
  }

  /** The surface that a region picks, or null. The region must be part of a study. */
  private @Nullable Surface pick(Region region) {
    Design whole = design;
    return whole == null ? null : attempt(() -> Regions.pick(region, whole).surface());
  }

  /** The smooth face around a point, as a face region would pick it. */
  public @Nullable Surface faceAt(double[] point) {
    FaceRegion region = StudyFactory.eINSTANCE.createFaceRegion();
    region.setPoint(Point.of(point));
    return pick(region);
  }

  private @Nullable Multiresolution mesh(int boundary) {
    Shape shape = shapes.get(boundary);
    return shape == null ? null : shape.mesh();
  }

  /** The finest level that is small enough to edit, or -1 if the boundary has no control mesh. */
  public int finestLevel(int boundary) {
    Multiresolution mesh = mesh(boundary);
    if (mesh == null) {
      return -1;
    }
    double corners =
        Arrays.stream(mesh.hierarchy().topology(0).faces()).mapToInt(face -> face.length).sum();
    return (int)
        Math.max(
            0,
            Math.min(
                6, Math.log(MOST_EDITED_FACES / corners) / Math.log(dimension() == 2 ? 2 : 4)));
  }

  public @Nullable Net net(int boundary, int level) {
    Multiresolution mesh = mesh(boundary);
    return mesh == null
        ? null
        : Net.of(
            mesh.hierarchy().topology(level),
            mesh.points(level),
            level == 0 ? requireNonNull(shapes.get(boundary)).groups() : List.of());
  }

  public Preview moved(Drag drag) {
    Shape shape = requireNonNull(shapes.get(drag.boundary()));
    return with(drag.boundary(), shape.edited(drag.level(), drag.points()));
  }

  /** Gives a boundary another net at level 0. Details stay wherever the surface is still near. */
  public Preview withNet(int boundary, Net net) {
    Shape shape = requireNonNull(shapes.get(boundary));
    Multiresolution old = shape.controlMesh();
    Topology topology = net.topology();
    Multiresolution mesh =
        new Multiresolution(
            new Hierarchy(
                extensions.schemeFor(
                    topology,
                    shape.boundary().getScheme(),
                    StudyResource.placeOf(shape.boundary())),
                topology),
            net.points(),
            List.of());
    try {
      new Ridges(mesh.hierarchy().surface(0, net.points())).shells();
    } catch (GeometryException e) {
      throw new Refusal("That would leave the cage open. Select less.");
    }
    boolean isRetagged = Arrays.deepEquals(topology.faces(), old.hierarchy().topology(0).faces());
    for (int level = 1; level <= old.depth() && !isRetagged; level++) {
      mesh = withDetailsOf(old, mesh, level);
    }
    return with(
        boundary,
        shape.remade(
            isRetagged
                ? new Multiresolution(
                    mesh.hierarchy(),
                    net.points(),
                    IntStream.rangeClosed(1, old.depth()).mapToObj(old::details).toList())
                : mesh,
            net.groups()));
  }

  private Multiresolution withDetailsOf(Multiresolution old, Multiresolution mesh, int level) {
    double[] smooth = old.hierarchy().subdivide(level - 1, old.points(level - 1));
    double[] offsets = Vectors.minus(old.points(level), smooth);
    FacetTree before = new FacetTree(old.hierarchy().surface(level, smooth));
    double reach = 0.5 * Levels.edgeLength(old, level);
    double[] points = mesh.points(level).clone();
    for (int v = 0; v < points.length / dimension(); v++) {
      FacetTree.Hit hit = before.nearestWithin(Vectors.at(points, v, dimension()), reach);
      double[] weights =
          hit == null ? new double[0] : before.surface().weightsAt(hit.facet(), hit.point());
      for (int c = 0; hit != null && c < weights.length; c++) {
        Vectors.addAt(
            points,
            v,
            weights[c],
            Vectors.at(offsets, before.surface().vertex(hit.facet(), c), dimension()));
      }
    }
    return mesh.edited(level, points);
  }

  private Preview with(int boundary, Shape shape) {
    Map<Integer, Shape> changed = new TreeMap<>(shapes);
    changed.put(boundary, shape);
    return new Preview(study, extensions, changed, original);
  }

  /** Writes the boundaries that have changed into a copy of the study. */
  public void storeIn(Study copy) {
    shapes.forEach(
        (index, shape) -> {
          Boundary boundary = copy.getBoundaries().get(index);
          if (shape != original.get(index)) {
            ResultStudy.store(shape, boundary);
            if (boundary.getAnalysisLevel() != null) {
              boundary.setAnalysisLevel(shape.level());
            }
          }
        });
  }
}
