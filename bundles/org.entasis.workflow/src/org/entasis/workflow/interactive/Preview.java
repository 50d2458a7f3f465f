package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.DetailTransfer;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.io.BadInput;
import org.entasis.model.check.Cases;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.AnalysisMesh;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Load;
import org.entasis.model.study.Region;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Point;
import org.entasis.solver.SurfaceLoad;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.subdivision.Topology;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.reading.AddedBoundaries;
import org.entasis.workflow.reading.AnalysisReader;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.writing.BoundaryWriter;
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
   * How many steps have been taken. What they made cannot be edited, since they would not repeat
   * it.
   */
  private int stepsDone;

  private int firstEditable;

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
      Map<Integer, Shape> original,
      @Nullable Design known) {
    this.study = study;
    this.extensions = extensions;
    this.shapes = shapes;
    this.original = original;
    design =
        known != null
            ? known
            : shapes.isEmpty() || shapes.size() < study.getBoundaries().size()
                ? null
                : attempt(() -> Design.of(List.copyOf(shapes.values())));
    body = design != null ? design.body() : uncombined();
    tree = new FacetTree(body.surface());
    Cases.supports(study)
        .forEach(support -> mark(Cases.path(support), support, support.getRegion()));
    Cases.loads(study).forEach(load -> mark(Cases.path(load), load, load.getRegion()));
  }

  /** For the workflow's own use: front ends call {@code Workflow.preview}. */
  public static Preview of(Study study, Extensions extensions) {
    Map<Integer, Shape> shapes = new TreeMap<>();
    for (int i = 0; i < study.getBoundaries().size(); i++) {
      Boundary boundary = study.getBoundaries().get(i);
      Shape shape =
          attempt(
              () -> {
                StudyChecker.checkShape(study);
                return BoundaryReader.read(boundary, extensions, note -> {});
              });
      if (shape != null) {
        shapes.put(i, shape);
      }
    }
    return new Preview(study, extensions, shapes, shapes, null);
  }

  /** A design that came from another by optimisation. */
  public static Preview of(Study study, Extensions extensions, Design design, Design start) {
    return new Preview(
        study, extensions, numbered(design.shapes()), numbered(start.shapes()), design);
  }

  /** For the workflow's own use: front ends call {@code Workflow.preview}. */
  public Preview after(StepCache cache) {
    int done = design == null ? 0 : cache.known(study);
    Design reached = done == 0 ? design : cache.design(study, done);
    List<Shape> all = reached == null ? List.of() : reached.shapes();
    int first = all.size();
    for (;
        reached != null
            && done < study.getSteps().size()
            && StepCache.onlyAdds(study.getSteps().get(done));
        done++) {
      Design before = reached;
      Step step = study.getSteps().get(done);
      List<Shape> added =
          attempt(
              () -> {
                StudyChecker.check(study);
                return new AddedBoundaries(step, extensions, note -> {}).after(before);
              });
      if (added == null) {
        break;
      }
      first = all.size();
      all = Stream.concat(all.stream(), added.stream()).toList();
      reached = attempt(() -> before.plus(added));
    }
    if (done == 0) {
      return this;
    }
    Preview after = new Preview(study, extensions, numbered(all), numbered(all), reached);
    after.stepsDone = done;
    after.firstEditable = done == study.getSteps().size() ? first : all.size();
    return after;
  }

  private static Map<Integer, Shape> numbered(List<Shape> shapes) {
    return new TreeMap<>(
        IntStream.range(0, shapes.size()).boxed().collect(Collectors.toMap(i -> i, shapes::get)));
  }

  public int stepsDone() {
    return stepsDone;
  }

  /** The boundaries' names by their positions. */
  public Map<Integer, String> names() {
    Map<Integer, String> names = new TreeMap<>();
    shapes.forEach((index, shape) -> names.put(index, shape.name()));
    return names;
  }

  /** The names of the free boundaries that have control points. */
  public List<String> freeNames() {
    return shapes.values().stream()
        .filter(shape -> shape.isFree() && !shape.isKept() && shape.mesh() != null)
        .map(Shape::name)
        .toList();
  }

  /** The position of the first boundary that the last step adds by hand, or else their number. */
  public int firstAdded() {
    return stepsDone == 0 ? shapes.size() : firstEditable;
  }

  /** Makes the shape as it is after the steps a copy's own, and removes those steps. */
  public void bakeInto(Study copy) {
    Map<Integer, Shape> own = of(study, extensions).shapes;
    Map<Integer, Shape> start = new TreeMap<>(own);
    own.forEach(
        (index, shape) -> {
          Shape now = requireNonNull(shapes.get(index));
          if (shape.mesh() == null
              || Arrays.equals(
                  shape.controlMesh().points(now.level()), now.controlMesh().points(now.level()))) {
            start.put(index, now);
          }
        });
    new Preview(study, extensions, shapes, start, design).storeIn(copy);
    copy.getSteps().subList(0, stepsDone).clear();
  }

  /** Faults are reported by preparing the study. Here they only leave something undrawn. */
  private static <T> @Nullable T attempt(Supplier<T> task) {
    try {
      return task.get();
    } catch (BadInput | GeometryException | PluginFault e) {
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
          new Mark(path, patch, condition instanceof Load load ? forces(load, patch) : List.of()));
    }
  }

  /** A load that cannot act on its region shows as none, and so does a carried mass. */
  private List<double[]> forces(Load given, Surface patch) {
    SurfaceLoad load =
        attempt(
            () ->
                ((org.entasis.analysis.loading.Load.OnSurface)
                        AnalysisReader.load(given, 0, MaterialValues.of(study)))
                    .on(patch, requireNonNull(design), 1));
    return IntStream.range(0, patch.facetCount())
        .mapToObj(f -> load == null ? new double[dimension()] : load.on(f))
        .toList();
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
    return whole == null
        ? null
        : attempt(() -> Regions.pick(AnalysisReader.region(region), whole).surface());
  }

  /** The smooth face around a point, as a face region would pick it. */
  public @Nullable Surface faceAt(double[] point) {
    FaceRegion region = StudyFactory.eINSTANCE.createFaceRegion();
    region.setPoint(Point.of(point));
    return pick(region);
  }

  private @Nullable Multiresolution mesh(int boundary) {
    Shape shape = shapes.get(boundary);
    return shape == null || boundary < firstEditable ? null : shape.mesh();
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

  public @Nullable ControlMesh net(int boundary, int level) {
    Multiresolution mesh = mesh(boundary);
    return mesh == null
        ? null
        : ControlMesh.of(
            mesh.hierarchy().topology(level),
            mesh.points(level),
            level == 0 ? requireNonNull(shapes.get(boundary)).groups() : List.of());
  }

  public Preview moved(Drag drag) {
    Shape shape = requireNonNull(shapes.get(drag.boundary()));
    return with(drag.boundary(), shape.edited(drag.level(), drag.points()));
  }

  /**
   * Gives a boundary another control mesh at level 0. Details stay wherever the surface is still
   * near.
   */
  public Preview withNet(int boundary, ControlMesh net) {
    Shape shape = requireNonNull(shapes.get(boundary));
    Multiresolution old = shape.controlMesh();
    Topology topology = net.topology();
    Multiresolution mesh =
        new Multiresolution(
            new Hierarchy(
                extensions.schemeFor(topology, shape.settings().scheme(), shape.origin().place()),
                topology),
            net.points(),
            List.of());
    try {
      new Ridges(mesh.hierarchy().surface(0, net.points())).shells();
    } catch (GeometryException e) {
      throw new RefusedEdit("That would leave the cage open. Select less.");
    }
    boolean isRetagged = Arrays.deepEquals(topology.faces(), old.hierarchy().topology(0).faces());
    for (int level = 1; level <= old.depth() && !isRetagged; level++) {
      mesh = DetailTransfer.atLevel(old, mesh, level);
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

  private Preview with(int boundary, Shape shape) {
    Map<Integer, Shape> changed = new TreeMap<>(shapes);
    changed.put(boundary, shape);
    Preview edited = new Preview(study, extensions, changed, original, null);
    edited.stepsDone = stepsDone;
    edited.firstEditable = firstEditable;
    return edited;
  }

  /** Whether steps have added boundaries to the study's own. */
  public boolean hasNewBoundaries() {
    return shapes.size() > original.size();
  }

  /** Writes the boundaries that are new or have changed into a copy of the study. */
  public void storeIn(Study copy) {
    shapes.forEach(
        (index, shape) -> {
          if (index < firstEditable) {
            return;
          }
          List<Boundary> home =
              stepsDone == 0
                  ? copy.getBoundaries()
                  : ((HolesStep) copy.getSteps().get(stepsDone - 1)).getAdd();
          if (index - firstEditable >= home.size()) {
            home.add(BoundaryWriter.newBoundary(shape));
          }
          Boundary boundary = home.get(index - firstEditable);
          if (shape != original.get(index) && shape.mesh() != null) {
            BoundaryWriter.store(shape, boundary);
            if (boundary.getAnalysisLevel() != null || !original.containsKey(index)) {
              BoundaryWriter.pinAnalysis(shape, boundary);
            }
          }
          if (shape.followsLimit() && shape.level() > 0) {
            boundary.setAnalysisMesh(AnalysisMesh.LIMIT);
          }
        });
  }
}
