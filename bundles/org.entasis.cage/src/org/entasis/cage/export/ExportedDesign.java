package org.entasis.cage.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.BoundarySettings;
import org.entasis.cage.design.CageShape;
import org.entasis.cage.design.CsgNode;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.cage.design.LimitSurface;
import org.entasis.cage.design.PrismShape;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.design.Tessellation;
import org.entasis.cage.export.patches.BrepShells;
import org.entasis.cage.export.patches.SplinePatches;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.formats.Brep;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.formats.Export;
import org.entasis.formats.Monitor;
import org.entasis.formats.Operand;
import org.entasis.formats.Spline;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file format the limit shape of a design, as triangles, spline outlines or B-rep solids.
 * It does not depend on the subdivision level that was analysed.
 */
public final class ExportedDesign implements Export {
  private static final int MAX_FACETS = 2_000_000;

  /** A mesh goes out as exact faces up to this many. Each takes about a kilobyte of STEP. */
  private static final int MAX_FLAT_FACES = 10_000;

  /** From this level on, the facets that follow a limit shape hold its volume to 0.01%. */
  private static final int TRUE_LEVEL = 2;

  /**
   * As a fraction of the size: a cage's facets further outside the body are trimmed away, and may
   * stay coarse.
   */
  private static final double SHOWN_MARGIN = 0.02;

  /**
   * The distance is sampled only at the next level, so it is held to this fraction of the
   * tolerance.
   */
  private static final double SAMPLED_FRACTION = 0.9;

  /** Removing a thinner triangle costs little of the tolerance. */
  private static final double SLIVER_IN_TOLERANCES = 0.1;

  /** A wider triangle than this is no sliver, whatever the tolerance. */
  private static final double SLIVER_IN_SIZES = 2e-5;

  /** As a fraction of the largest coordinate: a few units in the last place of a float. */
  private static final double FLOAT_ROUNDING = 4e-7;

  /** As a fraction of the size: how closely an outline's crossings are found. */
  private static final double OUTLINE_CHORD = 1e-7;

  private final Description description;
  private final Design design;
  private final double tolerance;
  private final Monitor monitor;
  private final Consumer<String> notes;
  private @Nullable Design limit;
  private @Nullable Surface triangles;

  /**
   * What a file says besides the shape.
   *
   * @param millimetres the length of the unit, or 0 if the study has none
   * @param thickness of a 2D body
   */
  public record Description(String title, double millimetres, double thickness) {}

  public ExportedDesign(
      Description description,
      Design design,
      double tolerance,
      Monitor monitor,
      Consumer<String> notes) {
    this.description = description;
    this.design = design;
    this.tolerance = tolerance;
    this.monitor = monitor;
    this.notes = notes;
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public String title() {
    return description.title;
  }

  @Override
  public double millimetres() {
    return description.millimetres;
  }

  private ExportedDesign exportOf(List<Shape> shapes) {
    return new ExportedDesign(description, Design.of(shapes), tolerance, monitor, notes);
  }

  private double size() {
    return design.surface().bounds().diagonal();
  }

  /** The design with each cage replaced by facets whose corners are on its limit shape. */
  private Design onLimit(double chord, ToIntFunction<Multiresolution> leastLevel) {
    return Design.of(
        design.shapes().stream()
            .map(
                shape ->
                    shape instanceof SubdivisionShape cage
                        ? onLimit(cage, chord, leastLevel.applyAsInt(cage.mesh()))
                        : shape)
            .toList());
  }

  private Shape onLimit(SubdivisionShape shape, double chord, int leastLevel) {
    Box shown = design.surface().bounds().grown(SHOWN_MARGIN * size());
    Multiresolution mesh = shape.mesh();
    for (int level = leastLevel; ; level++) {
      Surface here = LimitSurface.surface(mesh, level);
      FacetTree tree = (here.volume() < 0 ? here.reversed() : here).tree();
      Surface next = LimitSurface.surface(mesh, level + 1);
      if (IntStream.range(0, next.pointCount())
          .allMatch(
              v ->
                  !shown.contains(next.point(v))
                      || tree.nearestWithin(next.point(v), SAMPLED_FRACTION * chord) != null)) {
        return shape.with(new Tessellation(mesh, level, false, false, tree.surface()), null);
      }
      if (next.facetCount() > MAX_FACETS) {
        throw shape
            .origin()
            .fault(
                "this would need more than "
                    + MAX_FACETS
                    + " facets to be within "
                    + Vectors.describe(chord, 3)
                    + ". Give a larger tolerance.");
      }
    }
  }

  @Override
  public Surface triangles() {
    triangles =
        triangles != null
            ? triangles
            : withoutSlivers(onLimit(tolerance, Multiresolution::depth).surface());
    return triangles;
  }

  private Surface withoutSlivers(Surface surface) {
    // Readers keep seven digits, and slivers would not survive that. Far from the origin, nothing
    // would.
    double thinnest =
        Math.min(SLIVER_IN_TOLERANCES * tolerance, SLIVER_IN_SIZES * size())
            + Math.min(
                FLOAT_ROUNDING * Vectors.largestMagnitude(surface.points()),
                2 * SLIVER_IN_SIZES * size());
    return (surface.dimension() == 2 ? surface.extruded(description.thickness) : surface)
        .withoutSlivers(thinnest);
  }

  @Override
  public List<List<Spline>> outline() {
    return new OutlineSplines(onLimit(OUTLINE_CHORD * size(), OutlineSplines::pieceLevel)).loops();
  }

  /** The design with facets that hold the volume of its limit shape. Mostly it has them already. */
  private Design limit() {
    if (limit == null) {
      Map<Integer, Shape> finer = new TreeMap<>();
      for (int i = 0; i < design.shapes().size(); i++) {
        if (design.shapes().get(i) instanceof SubdivisionShape shape
            && !(shape.exact() instanceof ExactSolid.Block)
            && !(shape.followsLimit()
                && (shape.level() >= TRUE_LEVEL || shape.settings().analysisLevel() == null))) {
          finer.put(i, shape.followingLimit());
        }
      }
      limit = finer.isEmpty() ? design : design.with(finer);
    }
    return limit;
  }

  public Surface limitBody() {
    return limit().surface();
  }

  @Override
  public Surface body() {
    return design.dimension() == 2 || comesFromMesh() ? triangles() : limitBody();
  }

  /** Whether some of the solid is known only as triangles. */
  public boolean comesFromMesh() {
    return meshPart().isPresent();
  }

  private Optional<Shape> meshPart() {
    return design.shapes().stream()
        .filter(
            shape ->
                design.dimension() == 3 && shape instanceof FixedShape && shape.exact() == null)
        .findFirst();
  }

  @Override
  public List<Operand> operands() {
    if (design.dimension() == 2) {
      return List.of();
    }
    return meshPart()
        .map(part -> List.of(faceted(part)))
        .orElseGet(() -> operands(CsgNode.of(limit().shapes())));
  }

  private List<Operand> operands(List<CsgNode> combinations) {
    return combinations.stream()
        .map(
            each ->
                each.parts().isEmpty()
                    ? operand(limit().shapes().get(each.position()), each.operation())
                    : new Operand("", each.operation(), null, List.of(), operands(each.parts())))
        .toList();
  }

  private List<Operand.Shell> prism(PrismShape shape) {
    Shape profile = shape.profile().as(BoundarySettings.of(shape.name(), Body.Operation.ADD));
    List<List<Spline>> loops =
        exportOf(List.of(profile)).outline().stream().map(Extrusions::inShortCurves).toList();
    Frame frame = shape.frame();
    Box bounds = frame.bounds(shape.surface().points());
    return Extrusions.of(shape.name(), loops, frame, bounds.min()[2], bounds.max()[2]).stream()
        .map(solid -> new Operand.Shell(solid, false))
        .toList();
  }

  /**
   * What a solid's prisms leave of the part's largest section across them. Empty unless it has
   * some, all along one direction.
   */
  public Optional<ExportedDesign> profile() {
    List<PrismShape> prisms =
        design.shapes().stream()
            .filter(shape -> shape.trims() && shape instanceof PrismShape)
            .map(PrismShape.class::cast)
            .toList();
    List<double[]> directions = prisms.stream().map(prism -> prism.frame().direction()).toList();
    if (prisms.isEmpty()
        || directions.stream()
            .anyMatch(other -> Vectors.distance(other, directions.get(0)) > Orbits.SAME_POINT)) {
      return Optional.empty();
    }
    List<Shape> rest = design.shapes().stream().filter(shape -> !prisms.contains(shape)).toList();
    Shape section =
        FixedShape.of(
            BoundarySettings.of(rest.get(0).name(), Body.Operation.ADD),
            rest.get(0).origin(),
            Sections.largest(exportOf(rest).triangles(), prisms.get(0).frame()));
    return Optional.of(
        exportOf(
            Stream.concat(Stream.of(section), prisms.stream().map(PrismShape::profile)).toList()));
  }

  private Operand operand(Shape shape, Body.Operation operation) {
    return new Operand(shape.name(), operation, shape.exact(), shells(shape), List.of());
  }

  private List<Operand.Shell> shells(Shape shape) {
    if (shape instanceof CageShape cage) {
      return cage.settings().isCatmullClark()
          ? SplinePatches.of(cage.name(), cage.mesh())
          : BrepShells.faceted(cage.name(), cage.surface());
    }
    return shape instanceof PrismShape prism ? prism(prism) : List.of();
  }

  /** No kernel can make exact faces of a mesh, so the whole body goes out as its triangles. */
  private Operand faceted(Shape part) {
    int count = triangles().facetCount();
    String cause = Spelling.quote(part.name()) + " comes from a mesh, so a CAD file of it ";
    String cure =
        " flat triangles, which CAD systems can hardly edit. For smooth faces, run 'entasis fit' on the study first. For a print, export 3MF.";
    if (count > MAX_FLAT_FACES) {
      throw part.origin().fault(cause + "would be " + count + cure);
    }
    notes.accept(cause + "is " + count + cure);
    List<Operand.Shell> shells = BrepShells.faceted(part.name(), triangles());
    return new Operand(part.name(), Body.Operation.ADD, null, shells, List.of());
  }

  @Override
  public List<Brep> solids() {
    if (design.dimension() == 2) {
      return Extrusions.of(
          title(), outline(), Frame.across(Vectors.axis(3, 2)), 0, description.thickness);
    }
    return operands().stream()
        .flatMap(Operand::boundaries)
        .flatMap(
            operand ->
                (operand.exact() instanceof CadPart part
                        ? BrepShells.faceted(operand.name(), part.surface())
                        : operand.shells())
                    .stream())
        .map(Operand.Shell::brep)
        .toList();
  }

  @Override
  public List<String> booleans() {
    List<Shape> shapes = design.shapes();
    boolean hasCavities =
        design.dimension() == 3
            && (comesFromMesh() ? Stream.of(triangles()) : design.cages().map(Shape::surface))
                .anyMatch(
                    surface ->
                        surface.shells().stream()
                            .anyMatch(shell -> surface.subset(shell).volume() < 0));
    boolean areApart =
        design.meetings().isEmpty()
            && shapes.stream().allMatch(shape -> shape.operation() == Body.Operation.ADD);
    List<String> steps = new ArrayList<>();
    if (design.dimension() == 3 && !comesFromMesh() && !areApart) {
      String order = inWords(CsgNode.of(shapes));
      steps.add("Each boundary is a solid of its own. In your CAD system, take " + order + ".");
    }
    if (hasCavities) {
      steps.add(
          "Each cavity is a solid whose name ends in 'cavity'. Subtract it from the one around it first.");
    }
    return steps;
  }

  private String inWords(List<CsgNode> operands) {
    StringJoiner words = new StringJoiner(", then ");
    for (CsgNode each : operands) {
      String verb =
          switch (each.operation()) {
            case ADD -> "join ";
            case CUT -> "subtract ";
            case INTERSECT -> "intersect with ";
          };
      words.add(
          (words.length() == 0 ? "" : verb)
              + (each.parts().isEmpty()
                  ? Spelling.quote(design.shapes().get(each.position()).name())
                  : "(" + inWords(each.parts()) + ")"));
    }
    return words.toString();
  }
}
