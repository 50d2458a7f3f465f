package org.entasis.workflow.writing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.Vectors;
import org.entasis.model.mesh.ControlMeshes;
import org.entasis.model.study.AnalysisMesh;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.ControlMesh;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.FaceGroup;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.Step;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;
import org.entasis.model.value.Tags;
import org.entasis.model.yaml.Containment;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.reading.ModelOrigin;

/** Writes shapes back into a study's boundaries. */
public final class BoundaryWriter {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  private BoundaryWriter() {}

  /** A boundary for a shape that a step has added. It has a source only if the step gave it one. */
  public static Boundary newBoundary(Shape shape) {
    Boundary boundary =
        shape.origin() instanceof ModelOrigin origin
                && origin.object().eContainer() instanceof Boundary given
            ? Containment.copyCommonFeatures(FACTORY.createBoundary(), EcoreUtil.copy(given))
            : FACTORY.createBoundary();
    boundary.setName(shape.name());
    if (shape.origin() instanceof ModelOrigin made
        && made.object() instanceof Step step
        && step.getSymmetry().stream().anyMatch(each -> each.getCyclic() != null)) {
      boundary.getSymmetry().addAll(EcoreUtil.copyAll(step.getSymmetry()));
    }
    if (shape.isKept()) {
      boundary.setCombine(Combine.KEEP);
    } else {
      boundary.setCombine(Combine.valueOf(shape.operation().name()));
      boundary.setFree(shape.isFree());
    }
    return boundary;
  }

  /** Makes a boundary say how a shape is analysed, so that it gives the same facets again. */
  public static void pinAnalysis(SubdivisionShape shape, Boundary boundary) {
    if (shape.followsLimit()) {
      boundary.setAnalysisMesh(AnalysisMesh.LIMIT);
    }
    boundary.setAnalysisLevel(shape.level());
  }

  /** Writes a shape's control mesh and details into a boundary. */
  public static void store(SubdivisionShape shape, Boundary boundary) {
    store(new SubdivisionCage(shape.mesh(), shape.groups()), boundary);
  }

  public static void store(SubdivisionCage cage, Boundary boundary) {
    Multiresolution mesh = cage.mesh();
    Topology topology = mesh.hierarchy().topology(0);
    int d = topology.dimension();
    ControlMesh source = d == 2 ? curve(points(mesh.points(0), 2)) : cage(cage, topology);
    List<Point> corners =
        IntStream.range(0, topology.vertexCount())
            .filter(v -> topology.corners()[v] > 0)
            .mapToObj(v -> tag(topology.corners()[v], v))
            .toList();
    boolean areAll = Arrays.stream(topology.corners()).allMatch(corner -> corner >= Topology.SHARP);
    source.setCorners(corners.isEmpty() ? null : new Tags(areAll, areAll ? List.of() : corners));
    boundary.setSource(source);
    if (Prisms.isPrism(mesh)) {
      boundary.setScheme(Prisms.SCHEME);
    }
    boundary.unsetOnly();
    boundary.getDetails().clear();
    for (int level = 1; level <= mesh.depth(); level++) {
      if (mesh.details(level).length > 0) {
        DetailLevel details = FACTORY.createDetailLevel();
        details.setLevel(level);
        details.getOffsets().addAll(points(mesh.details(level), d));
        boundary.getDetails().add(details);
      }
    }
  }

  private static ControlMesh curve(List<Point> points) {
    CurveSource curve = FACTORY.createCurveSource();
    curve.getPoints().addAll(ControlMeshes.vertices(points));
    return curve;
  }

  private static ControlMesh cage(SubdivisionCage shape, Topology topology) {
    MeshSource mesh = FACTORY.createMeshSource();
    mesh.getVertices().addAll(ControlMeshes.vertices(points(shape.mesh().points(0), 3)));
    Arrays.stream(topology.faces()).forEach(face -> mesh.getFaces().add(ControlMeshes.face(face)));
    List<Point> creases =
        topology.creases().stream()
            .map(crease -> tag(crease.sharpness(), crease.from(), crease.to()))
            .toList();
    mesh.setCreases(creases.isEmpty() ? null : new Tags(false, creases));
    for (String name : shape.groups().stream().flatMap(List::stream).distinct().toList()) {
      FaceGroup group = FACTORY.createFaceGroup();
      group.setName(name);
      IntStream faces = IntStream.range(0, shape.groups().size());
      group.setFaces(Indices.of(faces.filter(f -> shape.groups().get(f).contains(name)).toArray()));
      mesh.getGroups().add(group);
    }
    return mesh;
  }

  private static Point tag(double sharpness, int... vertices) {
    DoubleStream finite = DoubleStream.of(sharpness).filter(s -> s < Topology.SHARP);
    return Point.of(
        DoubleStream.concat(Arrays.stream(vertices).asDoubleStream(), finite).toArray());
  }

  private static List<Point> points(double[] flat, int d) {
    return Vectors.listed(flat, d).stream().map(Point::of).toList();
  }
}
