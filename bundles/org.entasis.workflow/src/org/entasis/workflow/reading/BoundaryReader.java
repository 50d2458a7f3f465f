package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.BoundarySettings;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.cage.design.Primitives;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.formats.CadPart;
import org.entasis.formats.Contents;
import org.entasis.formats.Drawing;
import org.entasis.formats.ExactSolid;
import org.entasis.formats.MeshFile;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.Body;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.AnalysisMesh;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoxSource;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.CircleSource;
import org.entasis.model.study.Combine;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.RectangleSource;
import org.entasis.model.study.Source;
import org.entasis.model.study.SphereSource;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.value.Tags;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/** Builds the shape that a boundary describes. */
public final class BoundaryReader {

  private final Boundary boundary;
  private final Extensions extensions;
  private final Place place;
  private List<List<String>> groups = List.of();
  private boolean isBare;

  public BoundaryReader(Boundary boundary, Extensions extensions) {
    this.boundary = boundary;
    this.extensions = extensions;
    place = StudyResource.placeOf(boundary.getSource());
  }

  /** A subdivision shape comes at its own analysis level, or else at one that shows it truly. */
  public static Shape read(Boundary boundary, Extensions extensions, Consumer<String> notes) {
    return new BoundaryReader(boundary, extensions).shape(notes);
  }

  /** The design that a study's boundaries make. */
  public static Design design(Study study, Extensions extensions, Consumer<String> notes) {
    return Design.of(
        study.getBoundaries().stream().map(each -> read(each, extensions, notes)).toList());
  }

  /** Whether the shape that was read came from a file which has no unit of its own. */
  public boolean isBare() {
    return isBare || boundary.getSource() instanceof CageSource;
  }

  public Shape shape(Consumer<String> notes) {
    try {
      return boundary.getSource() instanceof FileSource file ? part(file, notes) : subdivided();
    } catch (GeometryException e) {
      throw new BadInput(
          place,
          label(boundary)
              + " "
              + e.getMessage()
              + ". Mend it there, so that it is one closed surface with all faces wound the same way.");
    }
  }

  /** A boundary within a step needs no name, and then goes by its source's key. */
  public static BoundarySettings settings(Boundary boundary) {
    boolean isKept = boundary.getCombine() == Combine.KEEP;
    return new BoundarySettings(
        requireNonNullElseGet(
            boundary.getName(),
            () -> boundary.getSource() == null ? "around" : Keys.of(boundary.getSource().eClass())),
        isKept ? Body.Operation.ADD : Body.Operation.valueOf(boundary.getCombine().name()),
        isKept || boundary.isFree(),
        boundary.getScheme(),
        boundary.getAnalysisLevel(),
        boundary.isSetAnalysisMesh()
            ? Boolean.valueOf(boundary.getAnalysisMesh() == AnalysisMesh.LIMIT)
            : null,
        isKept);
  }

  private static String label(Boundary boundary) {
    return Spelling.quote(settings(boundary).name());
  }

  private Shape part(FileSource file, Consumer<String> notes) {
    Study study = (Study) EcoreUtil.getRootContainer(boundary);
    Path path = GeometryFiles.resolve(file, file.getPath());
    Contents contents = GeometryFiles.read(path, boundary.getOnly(), extensions, place);
    if (contents instanceof Drawing != (StudyChecker.dimension(study) == 2)) {
      throw new BadInput(
          place,
          contents instanceof Drawing
              ? "this file holds an outline, and the analysis is solid. Use 'plane-stress' with a 'thickness'."
              : "this file holds a solid, and the analysis is plane. Use 'analysis: solid', or a DXF or SVG outline.");
    }
    Solid solid = GeometryFiles.repaired(contents, path);
    isBare = contents.millimetres() == 0;
    double scale =
        contents.millimetres() > 0 && study.isSetUnits()
            ? contents.millimetres() / GeometryFiles.millimetres(study)
            : 1;
    solid
        .repairs()
        .forEach(repair -> notes.accept(label(boundary) + " was repaired: " + repair + "."));
    Surface surface = solid.surface();
    return new FixedShape(
        settings(boundary),
        new ModelOrigin(file),
        surface.withPoints(Vectors.times(scale, surface.points())),
        solid.groups(),
        contents instanceof CadPart part ? part.scaled(scale) : null,
        contents instanceof Drawing drawing
            ? Vectors.times(scale, drawing.sags(surface))
            : new double[0]);
  }

  /** The cage of a boundary that is not a finished part, with its details. No surface is built. */
  public static SubdivisionCage cageOf(Boundary boundary, Extensions extensions) {
    BoundaryReader reader = new BoundaryReader(boundary, extensions);
    return new SubdivisionCage(reader.mesh(), reader.groups);
  }

  private Multiresolution mesh() {
    Cage cage = cage(boundary.getSource());
    Hierarchy hierarchy =
        new Hierarchy(
            extensions.schemeFor(
                cage.topology(),
                boundary.getScheme(),
                StudyResource.placeOf(boundary, "scheme", -1)),
            cage.topology());
    hierarchy.surface(0, cage.points()).checkClosed();
    List<double[]> details = new ArrayList<>();
    for (DetailLevel level : boundary.getDetails()) {
      AnalysisLevels.checkSize(hierarchy, level.getLevel(), StudyResource.placeOf(level));
      int count = hierarchy.topology(level.getLevel()).vertexCount();
      if (level.getOffsets().size() != count) {
        throw StudyResource.fault(
            level,
            "level "
                + level.getLevel()
                + " has "
                + count
                + " vertices, and "
                + level.getOffsets().size()
                + " offsets are given. Restore the control mesh, or remove the details.");
      }
      while (details.size() < level.getLevel()) {
        details.add(new double[0]);
      }
      details.set(level.getLevel() - 1, flat(level.getOffsets()));
    }
    Multiresolution mesh = new Multiresolution(hierarchy, cage.points(), details);
    if (Prisms.isPrism(mesh) && !Prisms.isUpright(mesh)) {
      throw StudyResource.fault(
          boundary,
          "scheme",
          "a prism has two flat ends, and each vertex of one is right opposite its twin in the other. Move the two together.");
    }
    return mesh;
  }

  private Shape subdivided() {
    Multiresolution mesh = mesh();
    Hierarchy hierarchy = mesh.hierarchy();
    Integer level = boundary.getAnalysisLevel();
    if (level != null && level < mesh.depth()) {
      throw StudyResource.fault(
          boundary,
          "analysisLevel",
          "the analysis would miss the details at level "
              + mesh.depth()
              + ". Raise 'analysis-level' to that.");
    }
    if (level != null) {
      AnalysisLevels.checkSize(
          hierarchy, level, StudyResource.placeOf(boundary, "analysisLevel", -1));
    }
    SubdivisionShape shape =
        SubdivisionShape.of(
            settings(boundary),
            new ModelOrigin(boundary.getSource()),
            mesh,
            level != null ? level : AnalysisLevels.faithful(mesh),
            groups);
    return shape.with(
        shape.tessellation(),
        mesh.depth() == 0 && settings(boundary).isCatmullClark() ? primitive() : null);
  }

  private @Nullable ExactSolid primitive() {
    Source source = boundary.getSource();
    if (source instanceof BoxSource box) {
      return new ExactSolid.Block(box.getMin().toArray(), box.getMax().toArray());
    }
    if (source instanceof CylinderSource rod) {
      return new ExactSolid.Cylinder(
          rod.getFrom().toArray(), rod.getTo().toArray(), rod.getDiameter() / 2);
    }
    if (source instanceof CircleSource circle) {
      return new ExactSolid.Sphere(circle.getCenter().toArray(), circle.getDiameter() / 2);
    }
    return source instanceof SphereSource ball
        ? new ExactSolid.Sphere(ball.getCenter().toArray(), ball.getDiameter() / 2)
        : null;
  }

  private Cage cage(Source source) {
    if (source instanceof RectangleSource rectangle) {
      return Primitives.rectangle(rectangle.getMin().toArray(), rectangle.getMax().toArray());
    }
    if (source instanceof CircleSource circle) {
      return Primitives.circle(
          circle.getCenter().toArray(),
          circle.getDiameter(),
          requireNonNullElse(circle.getPoints(), Primitives.CIRCLE_POINTS));
    }
    if (source instanceof CurveSource curve) {
      return new Cage(
          Topology.loop(corners(curve.getCorners(), curve.getPoints().size())),
          positions(curve.getPoints()));
    }
    if (source instanceof BoxSource box) {
      return Primitives.box(box.getMin().toArray(), box.getMax().toArray());
    }
    if (source instanceof SphereSource sphere) {
      return Primitives.sphere(
          sphere.getCenter().toArray(),
          sphere.getDiameter(),
          extensions.schemes().get("catmull-clark", place));
    }
    if (source instanceof CylinderSource cylinder) {
      return Primitives.cylinder(
          cylinder.getFrom().toArray(), cylinder.getTo().toArray(), cylinder.getDiameter());
    }
    MeshFile file =
        source instanceof MeshSource mesh
            ? inline(mesh)
            : GeometryFiles.readMesh(
                GeometryFiles.resolve(source, ((CageSource) source).getPath()), extensions, place);
    groups = file.groups();
    Cage cage = GeometryFiles.toCage(file, place);
    int[] used =
        Arrays.stream(file.faces()).flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    return cage.restrictedTo(used);
  }

  private static MeshFile inline(MeshSource mesh) {
    int[][] faces =
        mesh.getFaces().stream().map(face -> face.getVertices().toArray()).toArray(int[][]::new);
    double[] corners = corners(mesh.getCorners(), mesh.getVertices().size());
    List<MeshFile.Tag> tags = new ArrayList<>();
    IntStream.range(0, corners.length).forEach(v -> tags.add(new MeshFile.Tag(v, v, corners[v])));
    Tags creases = mesh.getCreases();
    if (creases != null && creases.all()) {
      Primitives.allEdges(faces, corners.length)
          .forEach(edge -> tags.add(new MeshFile.Tag(edge.from(), edge.to(), edge.sharpness())));
    } else if (creases != null) {
      creases
          .entries()
          .forEach(
              entry ->
                  tags.add(
                      new MeshFile.Tag(
                          (int) entry.get(0), (int) entry.get(1), sharpness(entry, 2))));
    }
    List<List<String>> groups =
        IntStream.range(0, faces.length).<List<String>>mapToObj(f -> new ArrayList<>()).toList();
    mesh.getGroups()
        .forEach(
            group -> group.getFaces().numbers().forEach(f -> groups.get(f).add(group.getName())));
    return new MeshFile(positions(mesh.getVertices()), faces, groups, tags, true, 0, List.of());
  }

  private static double[] corners(@Nullable Tags tags, int count) {
    double[] corners = tags != null && tags.all() ? Primitives.sharp(count) : new double[count];
    if (tags != null) {
      tags.entries().forEach(entry -> corners[(int) entry.get(0)] = sharpness(entry, 1));
    }
    return corners;
  }

  private static double sharpness(Point entry, int index) {
    return entry.size() > index ? Math.min(Topology.SHARP, entry.get(index)) : Topology.SHARP;
  }

  private static double[] flat(List<Point> points) {
    return points.stream().flatMapToDouble(point -> Arrays.stream(point.toArray())).toArray();
  }

  private static double[] positions(List<ControlVertex> vertices) {
    return flat(vertices.stream().map(ControlVertex::getPosition).toList());
  }
}
