package org.entasis.model.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.io.Spelling;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoxSource;
import org.entasis.model.study.CircleSource;
import org.entasis.model.study.Combine;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.FaceGroup;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.RectangleSource;
import org.entasis.model.study.Source;
import org.entasis.model.study.SphereSource;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.value.Tags;
import org.entasis.model.yaml.Keys;
import org.jspecify.annotations.Nullable;

/** Validates boundaries and the geometry that defines them. */
record BoundaryChecker(FaultCollector faults) {
  /** The features that apply only to a subdivided boundary. */
  static final String[] SUBDIVISION = {"scheme", "analysisLevel", "analysisMesh", "details"};

  private static final int MAX_CIRCLE_POINTS = 100_000;

  void checkAll() {
    Study study = faults.study;
    List<Boundary> boundaries = study.getBoundaries();
    if (boundaries.isEmpty()) {
      faults.add(study, "boundaries", "the study has no shape. Add a boundary.");
      return;
    }
    Set<String> names = new HashSet<>();
    Boundary first = boundaries.get(0);
    if (first.getCombine() != Combine.ADD) {
      String fault = "the first boundary has nothing to " + first.getCombine();
      faults.add(first, "combine", fault + ". Start with one that adds material.");
    }
    faults.require(
        !first.isFree(),
        first,
        "free",
        "a free boundary trims what came before it, and this one is the first. Remove 'free'.");
    for (Boundary boundary : boundaries) {
      checkName(boundary, names, boundaries.size() == 1);
      new ManufacturingChecker(faults).check(boundary.getSymmetry());
      faults.require(
          boundary.getSymmetry().isEmpty() || !(boundary.getSource() instanceof FileSource),
          boundary,
          "symmetry",
          "this ties the control points of a cage as it is edited, and a file has none. Put it in a step.");
      faults.require(
          boundary.getCombine() != Combine.KEEP || !boundary.isSetFree(),
          boundary,
          "free",
          "a kept solid only shields the part from free boundaries. Remove 'free'.");
      check(boundary);
    }
  }

  /** Checks that a boundary's name is usable and not yet in the set, and adds it. */
  void checkName(Boundary boundary, Set<String> taken, boolean isOnlyBoundary) {
    String name = boundary.getName();
    faults.require(
        !name.isBlank(), boundary, "name", "this name is empty. Give the boundary a name.");
    faults.require(
        taken.add(name),
        boundary,
        "name",
        "two boundaries are named " + Spelling.quote(name) + ". Rename one.");
    faults.require(
        !name.equals("body") || isOnlyBoundary,
        boundary,
        "name",
        "'body' means all the boundaries combined. Choose another name.");
  }

  void check(Boundary boundary) {
    Source source = boundary.getSource();
    faults.checkRange(boundary, "analysisLevel", 0, StudyChecker.FINEST_LEVEL);
    Set<Integer> levels = new HashSet<>();
    for (DetailLevel details : boundary.getDetails()) {
      faults.checkRange(details, "level", 1, StudyChecker.FINEST_LEVEL);
      faults.require(
          levels.add(details.getLevel()),
          details,
          "level",
          "this level's details are given twice. Keep one set.");
      faults.checkCoordinates(details, "offsets");
    }
    faults.require(
        !boundary.isSetOnly() || source instanceof FileSource && !boundary.getOnly().isEmpty(),
        boundary,
        "only",
        "this chooses some layers, ids, objects or solids of a 'file'. Name them, or remove this key.");
    if (source instanceof FileSource) {
      faults.forbid(
          boundary,
          "a file is taken as it is, and not subdivided. Remove this key, or give the file as a 'cage'.",
          SUBDIVISION);
      return;
    }
    boolean isPlanar =
        source instanceof RectangleSource
            || source instanceof CircleSource
            || source instanceof CurveSource;
    String advice =
        isPlanar
            ? "' is 2D, and the analysis is solid. Use box, sphere, cylinder, mesh, cage or file."
            : "' is 3D, and the analysis is plane. Use rectangle, circle, curve or file.";
    if (faults.require(
        isPlanar == (faults.dimension == 2),
        boundary,
        "source",
        "a '" + Keys.of(source.eClass()) + advice)) {
      checkSource(source);
    }
  }

  private void checkSource(Source source) {
    if (source instanceof RectangleSource rectangle) {
      checkExtent(source, rectangle.getMin(), rectangle.getMax());
    } else if (source instanceof BoxSource box) {
      checkExtent(source, box.getMin(), box.getMax());
    } else if (source instanceof CircleSource || source instanceof SphereSource) {
      faults.checkCoordinates(source, "center");
      faults.checkPositive(source, "diameter");
      if (source instanceof CircleSource) {
        faults.checkRange(source, "points", 3, MAX_CIRCLE_POINTS);
      }
    } else if (source instanceof CylinderSource cylinder) {
      faults.checkCoordinates(source, "from", "to");
      faults.checkPositive(source, "diameter");
      faults.require(
          !cylinder.getFrom().equals(cylinder.getTo()),
          source,
          "to",
          "this cylinder has no length. Move 'to' away from 'from'.");
    } else if (source instanceof CurveSource curve) {
      checkCurve(curve);
    } else if (source instanceof MeshSource mesh) {
      checkMesh(mesh);
    }
  }

  private void checkExtent(Source source, Point min, Point max) {
    if (faults.checkCoordinates(source, "min", "max")) {
      faults.require(
          IntStream.range(0, min.size()).allMatch(a -> min.get(a) < max.get(a)),
          source,
          "max",
          "this has no size along one axis. Make each coordinate of 'max' greater than that of 'min'.");
    }
  }

  private void checkCurve(CurveSource curve) {
    List<Point> points = curve.getPoints().stream().map(ControlVertex::getPosition).toList();
    faults.checkCoordinates(curve, "points");
    if (faults.require(
        points.size() >= 3,
        curve,
        "points",
        "a closed curve needs three points or more. Add some.")) {
      for (int i = 1; i <= points.size(); i++) {
        faults.require(
            !points.get(i % points.size()).equals(points.get(i - 1)),
            curve,
            "points",
            i - 1,
            "this point is the same as the next. Remove it: the curve closes by itself.");
      }
    }
    checkTags(curve, "corners", curve.getCorners(), 1, points.size());
  }

  private void checkMesh(MeshSource mesh) {
    int count = mesh.getVertices().size();
    faults.checkCoordinates(mesh, "vertices");
    for (int f = 0; f < mesh.getFaces().size(); f++) {
      List<Integer> face = mesh.getFaces().get(f).getVertices().numbers();
      boolean isPolygon = face.size() >= 3 && new HashSet<>(face).size() == face.size();
      boolean isValid = isPolygon && face.stream().allMatch(v -> v >= 0 && v < count);
      String rule = "a face lists three or more different vertices.";
      faults.require(isValid, mesh, "faces", f, rule + indexAdvice(count));
    }
    for (FaceGroup group : mesh.getGroups()) {
      faults.require(
          group.getFaces().numbers().stream().allMatch(f -> f >= 0 && f < mesh.getFaces().size()),
          group,
          "faces",
          "this group lists a face that is not there." + indexAdvice(mesh.getFaces().size()));
    }
    checkTags(mesh, "corners", mesh.getCorners(), 1, count);
    checkTags(mesh, "creases", mesh.getCreases(), 2, count);
  }

  private void checkTags(
      Source source, String feature, @Nullable Tags tags, int vertices, int count) {
    String noun = vertices == 1 ? "a vertex" : "a pair of vertices";
    String rule = "each of the " + feature + " is " + noun + ", with an optional sharpness.";
    for (int i = 0; tags != null && i < tags.entries().size(); i++) {
      Point entry = tags.entries().get(i);
      boolean isValid =
          (entry.size() == vertices || entry.size() == vertices + 1 && entry.get(vertices) >= 0)
              && entry.numbers().stream()
                  .limit(vertices)
                  .allMatch(v -> v == Math.rint(v) && v >= 0 && v < count);
      faults.require(isValid, source, feature, i, rule + indexAdvice(count));
    }
  }

  private static String indexAdvice(int count) {
    return " Use indices from 0 to " + (count - 1) + ".";
  }
}
