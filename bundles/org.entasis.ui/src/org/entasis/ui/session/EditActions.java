package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.RoundFace;
import org.entasis.cage.edit.ControlMeshEdits;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.NameReferences;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.changes.SupportKind;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.Probe;
import org.entasis.model.study.Region;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.Containment;
import org.entasis.workflow.reading.RegionReader;
import org.jspecify.annotations.Nullable;

/**
 * The user's actions that add shapes, supports, loads and constraints to a study, or delete them.
 * Each waits for an up-to-date preview, and is one step of undo.
 */
public record EditActions(Session session) {

  private static final double FIRST_SHAPE_METRES = 0.1;

  /** The initial depth of material around a kept face, and around a kept bore. */
  private static final double KEPT_DEPTH_PER_DIAGONAL = 0.04;

  private static final double KEPT_WALL_PER_RADIUS = 0.6;

  /** A washer is about twice as wide as its hole. */
  private static final double WASHER_DEPTH_PER_RADIUS = 1;

  /** The cosine of 8°. */
  private static final double AXIS_ALIGNED_COSINE = 0.99;

  /** What is added is selected, so that its form shows. */
  private void add(String label, Supplier<EObject> change) {
    session
        .previews()
        .whenReady(
            () -> {
              List<EObject> added = new ArrayList<>();
              session.edit(label, () -> added.add(change.get()));
              session.selection().clear();
              session.select(added.get(0));
            });
  }

  private Region region(boolean isSeat) {
    return session.selection().region(session.study(), session.body(), isSeat);
  }

  private Box bounds() {
    Box bounds = session.bounds();
    if (bounds == null) {
      throw new RefusedEdit("There is no part yet. Import one, or add a shape.");
    }
    return bounds;
  }

  /**
   * Adds a shape at the last click in 2D, or else at the centre. Inside material it becomes a cut.
   */
  public void shape(BiFunction<double[], Double, Source> maker) {
    add("add shape", () -> addShape(maker));
  }

  private Boundary addShape(BiFunction<double[], Double, Source> maker) {
    if (session.bounds() == null) {
      Units units = session.units();
      double size =
          units == Units.NONE
              ? 1
              : units == Units.IN ? 4 : units.of(FIRST_SHAPE_METRES, Dimension.LENGTH);
      double[] origin = new double[session.dimension()];
      return boundary(maker.apply(origin, size), origin);
    }
    double[] clicked = session.selection().point();
    double[] centre = session.dimension() == 2 && clicked != null ? clicked : bounds().centre();
    double thinnest =
        IntStream.range(0, centre.length).mapToDouble(bounds()::extent).min().orElseThrow();
    return boundary(maker.apply(centre, 0.4 * thinnest), centre);
  }

  private Boundary boundary(Source source, double[] centre) {
    boolean cuts = session.bounds() != null && session.body().tree().encloses(centre);
    return StudyParts.addBoundary(session.study(), source, cuts);
  }

  public void part(Path file) {
    Source source = StudyParts.file(file, session.document().file());
    add("add part", () -> StudyParts.addBoundary(session.study(), source, false));
  }

  public void beginCurve() {
    session.goTo(FlowStep.PART);
    session.cage().curvePoints = new ArrayList<>();
    session.showMessage("Click the curve's control points. Enter closes it, and Esc gives up.");
  }

  public void finishCurve() {
    List<double[]> points = session.cage().curvePoints;
    if (points == null || points.size() < 3) {
      throw new RefusedEdit(
          points == null
              ? "Enter closes a curve, and none is being drawn."
              : "A curve needs three points or more. Click some more.");
    }
    session.cage().curvePoints = null;
    Box around = Box.around(Vectors.flatten(points.stream()), 2);
    add("add curve", () -> boundary(StudyParts.curve(points, around.diagonal()), around.centre()));
  }

  private void requireRound(String what) {
    List<FacePartition.Face> seats = session.selection().seats(session.body());
    if (seats.isEmpty() || seats.stream().anyMatch(seat -> seat.round() == null)) {
      String place = session.dimension() == 2 ? "in a round hole" : "in a bore, or on a shaft";
      throw new RefusedEdit(what + " goes " + place + ". Click one in the view first.");
    }
  }

  public void support(SupportKind kind) {
    add("add support", () -> addSupport(kind));
  }

  private Support addSupport(SupportKind kind) {
    List<FacePartition.Face> faces = session.selection().faces();
    // A bolt needs a bore or a slot. A pin needs a bore.
    if (kind == SupportKind.PIN
        || kind == SupportKind.BOLT
            && (faces.isEmpty() || faces.stream().anyMatch(face -> face.width() == 0))) {
      requireRound("A " + kind.label().toLowerCase(Locale.ROOT));
    }
    if (kind == SupportKind.BOLT) {
      double width =
          faces.get(0).width() > 0
              ? faces.get(0).width()
              : session.selection().seats(session.body()).get(0).width();
      Goals.addKeptRegion(session.study(), region(false), WASHER_DEPTH_PER_RADIUS * width / 2);
    }
    return kind.addTo(session.study(), region(kind == SupportKind.PIN));
  }

  public void load(LoadKind kind) {
    add(
        "add load",
        () -> {
          if (kind == LoadKind.BEARING) {
            requireRound("A bearing load");
          }
          Region region = kind.hasRegion() ? region(kind == LoadKind.BEARING) : null;
          RoundFace bore = session.selection().cylinder();
          double[] centre = bore == null ? bounds().centre() : bore.origin();
          return kind.addTo(session.study(), region, direction(kind), centre);
        });
  }

  /**
   * A new load's direction: into an axis-aligned face, or else downward, but never along a bore. A
   * moment or a spin is about the bore's axis.
   */
  private double[] direction(LoadKind kind) {
    int d = session.dimension();
    double[] down = Vectors.times(-1, Vectors.axis(d, d - 1));
    RoundFace bore = session.selection().cylinder();
    double[] axis = d == 3 && bore != null ? bore.axis() : null;
    if (kind == LoadKind.MOMENT || kind == LoadKind.SPIN) {
      return axis != null ? axis : Vectors.times(-1, down);
    }
    List<FacePartition.Face> faces = session.selection().faces();
    double[] normal = faces.isEmpty() ? new double[d] : faces.get(0).normal();
    if (d == 3
        && axis == null
        && kind == LoadKind.FORCE
        && Vectors.largestMagnitude(normal) > AXIS_ALIGNED_COSINE) {
      return Arrays.stream(normal).map(x -> 0 - Math.rint(x)).toArray();
    }
    return axis != null && kind.hasRegion() && Math.abs(axis[2]) > 0.7
        ? new double[] {0, -1, 0}
        : down;
  }

  public void keep() {
    add(
        "keep material",
        () -> {
          Region region = region(false);
          RoundFace bore = session.selection().cylinder();
          double depth =
              bore == null
                  ? KEPT_DEPTH_PER_DIAGONAL * bounds().diagonal()
                  : KEPT_WALL_PER_RADIUS * bore.radius();
          return Goals.addKeptRegion(session.study(), region, depth);
        });
  }

  /** Selects every bore that is as wide as a selected one. */
  public void selectEqualBores() {
    session
        .previews()
        .whenReady(
            () -> {
              if (!session.selection().areRound()) {
                throw new RefusedEdit("First click a bore.");
              }
              session.selection().addEqualBores(requireNonNull(session.body().faces()).all());
            });
  }

  public void mirror() {
    add("add symmetry", () -> Goals.addMirror(session.study(), bounds()));
  }

  public void sectors() {
    add("add equal sectors", () -> Goals.addCyclicSymmetry(session.study(), bounds()));
  }

  public void limit(Function<Study, Constraint> change) {
    add("add limit", () -> change.apply(session.study()));
  }

  public void displacementLimit() {
    limit(study -> Goals.addDisplacementLimit(study, region(false)));
  }

  public void probe() {
    add(
        "add probe",
        () -> {
          double[] point = session.selection().point();
          if (point == null) {
            throw new RefusedEdit("First click the place on the part.");
          }
          Probe probe = StudyFactory.eINSTANCE.createProbe();
          probe.setAt(StudyParts.roundedPoint(point, bounds().diagonal() / 1000));
          session.study().getProbes().add(probe);
          return probe;
        });
  }

  /** The region of a support, a load, kept material or a constraint. Null if there is none. */
  public static @Nullable Region regionOf(@Nullable EObject object) {
    return object instanceof Support
            || object instanceof Load
            || object instanceof KeptMaterial
            || object instanceof Constraint
        ? Containment.find(object, Region.class).stream().findFirst().orElse(null)
        : null;
  }

  /** Moves the selected support, load, kept region or limit to the selected faces. */
  public void reassign() {
    EObject object = session.selection().object();
    Region old = regionOf(object);
    if (object == null || old == null) {
      throw new RefusedEdit("First select a support, a load or a kept region in the list.");
    }
    add(
        "change faces",
        () -> {
          Region next = region(RegionReader.isSeat(old));
          // Kept material on the same region, as under a bolt's washer, moves too.
          for (KeptMaterial kept : Containment.find(session.study(), KeptMaterial.class)) {
            Region other = kept.getAround() == null ? null : kept.getAround().getRegion();
            if (other != old && EcoreUtil.equals(other, old)) {
              EcoreUtil.replace(other, EcoreUtil.copy(next));
            }
          }
          EcoreUtil.replace(old, next);
          return object;
        });
  }

  /** Deletes the selected cage elements, or else the selected object. */
  public void delete() {
    EObject object = session.selection().object();
    if (!session.cage().selected().isEmpty()) {
      session.cage().editTopology("delete", ControlMeshEdits::delete);
    } else if (session.selection().hasRegion()) {
      throw new RefusedEdit(
          "A face cannot be deleted by itself. To delete a support, a load or a whole shape, select it in its list.");
    } else {
      delete(object);
    }
  }

  public void delete(@Nullable EObject object) {
    if (object == null
        || object.eContainingFeature() == null
        || object.eContainingFeature().isRequired()) {
      throw new RefusedEdit("First select what is to be deleted, in its list or in the outline.");
    }
    String name = Labels.of(object);
    session.edit("delete", () -> NameReferences.delete(object));
    session.showMessage("Deleted " + Spelling.quote(name) + ". Ctrl+Z brings it back.");
  }
}
