package org.entasis.workflow.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.ControlMesh;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.FaceGroup;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.value.Tags;
import org.entasis.subdivision.Multiresolution;
import org.entasis.subdivision.Topology;
import org.entasis.workflow.internal.analysis.GridLattice;
import org.entasis.workflow.internal.analysis.Grids;
import org.entasis.workflow.internal.shapes.GeometryFiles;
import org.entasis.workflow.internal.shapes.Shape;

/** The study that gives a run's final design when it is solved as it stands. */
public final class ResultStudy {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  private ResultStudy() {}

  /** A copy with no steps, whose paths are relative to the folder that it will be saved in. */
  static Study of(RunRecord run, Path folder) throws IOException {
    Study study = EcoreUtil.copy(run.study());
    study.getSteps().clear();
    List<Shape> first = run.start().design().shapes();
    for (int i = 0; i < run.end().design().shapes().size(); i++) {
      Shape shape = run.end().design().shapes().get(i);
      if (i >= first.size()) {
        study.getBoundaries().add(EcoreUtil.copy(shape.boundary()));
      }
      Boundary boundary = study.getBoundaries().get(i);
      boolean isChanged = shape.mesh() != null && (i >= first.size() || shape != first.get(i));
      if (isChanged) {
        store(shape, boundary);
      }
      if (shape.mesh() != null
          && (!run.study().getSteps().isEmpty() || shape.followsLimit())
          && (shape.level() > 0 || isChanged)) {
        shape.pinAnalysis(boundary);
      }
      if (boundary.getSource() instanceof FileSource file) {
        file.setPath(relative(shape, file.getPath(), folder));
      }
      if (boundary.getSource() instanceof CageSource cage) {
        cage.setPath(relative(shape, cage.getPath(), folder));
      }
    }
    pinGrid(study, run);
    if (!run.study().getSteps().isEmpty()) {
      study.setStressMargin(run.analyser().stressMargin());
    }
    return study;
  }

  private static String relative(Shape shape, String path, Path folder) throws IOException {
    Path file = GeometryFiles.resolve(shape.origin(), path).toRealPath();
    Path base = folder.toRealPath();
    return (Objects.equals(file.getRoot(), base.getRoot()) && !Path.of(path).isAbsolute()
            ? base.relativize(file)
            : file)
        .toString()
        .replace('\\', '/');
  }

  /** A grid that was derived from the first shape would come out differently from the last. */
  private static void pinGrid(Study study, RunRecord run) {
    GridLattice used = run.analyser().lattice();
    Surface body = run.end().design().surface();
    GridSettings grid = Grids.settings(study);
    if (!used.isEven()) {
      double[][] covering = used.cover(body.bounds(), 0).lines();
      for (int a = 0; a < covering.length; a++) {
        grid.getLines()
            .set(
                a,
                Point.of(
                    DoubleStream.concat(Arrays.stream(covering[a]), Arrays.stream(used.lines()[a]))
                        .sorted()
                        .distinct()
                        .toArray()));
      }
      return;
    }
    GridLattice derived = Grids.lattice(study, body);
    if (Grids.isChosenByUs(study) || !Arrays.equals(derived.after(), used.after())) {
      grid.setCells(null);
      grid.setCell(
          new Sizes(
              Arrays.stream(used.after()).distinct().count() == 1
                  ? Point.of(used.after()[0])
                  : Point.of(used.after())));
    }
    if (!Arrays.deepEquals(derived.lines(), used.lines())) {
      grid.setOrigin(
          Point.of(Arrays.stream(used.lines()).mapToDouble(lines -> lines[0]).toArray()));
    }
    study.setGrid(grid);
  }

  /** Writes a shape's control mesh and details into a boundary. */
  public static void store(Shape shape, Boundary boundary) {
    Multiresolution mesh = shape.controlMesh();
    Topology topology = mesh.hierarchy().topology(0);
    int d = topology.dimension();
    ControlMesh source = d == 2 ? curve(points(mesh.points(0), 2)) : cage(shape, topology);
    List<Point> corners =
        IntStream.range(0, topology.vertexCount())
            .filter(v -> topology.corners()[v] > 0)
            .mapToObj(v -> tag(topology.corners()[v], v))
            .toList();
    boolean areAll = Arrays.stream(topology.corners()).allMatch(corner -> corner >= Topology.SHARP);
    source.setCorners(corners.isEmpty() ? null : new Tags(areAll, areAll ? List.of() : corners));
    boundary.setSource(source);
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
    curve.getPoints().addAll(points);
    return curve;
  }

  private static ControlMesh cage(Shape shape, Topology topology) {
    MeshSource mesh = FACTORY.createMeshSource();
    mesh.getVertices().addAll(points(shape.controlMesh().points(0), 3));
    Arrays.stream(topology.faces()).forEach(face -> mesh.getFaces().add(Indices.of(face)));
    List<Point> creases =
        topology.creases().stream()
            .map(crease -> tag(crease.sharpness(), crease.from(), crease.to()))
            .toList();
    mesh.setCreases(creases.isEmpty() ? null : new Tags(false, creases));
    for (String name : shape.groups().stream().flatMap(List::stream).distinct().toList()) {
      FaceGroup group = FACTORY.createFaceGroup();
      group.setName(name);
      group.setFaces(
          Indices.of(
              IntStream.range(0, shape.groups().size())
                  .filter(f -> shape.groups().get(f).contains(name))
                  .toArray()));
      mesh.getGroups().add(group);
    }
    return mesh;
  }

  private static Point tag(double sharpness, int... vertices) {
    return Point.of(
        DoubleStream.concat(
                Arrays.stream(vertices).asDoubleStream(),
                DoubleStream.of(sharpness).filter(s -> s < Topology.SHARP))
            .toArray());
  }

  private static List<Point> points(double[] flat, int d) {
    return IntStream.range(0, flat.length / d)
        .mapToObj(v -> Point.of(Vectors.at(flat, v, d)))
        .toList();
  }
}
