package org.entasis.topology.trim;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.BoundaryNames;
import org.entasis.cage.design.BoundarySettings;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.fit.ContourFit;
import org.entasis.cage.fit.FitTarget;
import org.entasis.cage.fit.Mirroring;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.jspecify.annotations.Nullable;

/**
 * Fits the subdivision boundaries that trim the part to a density field. They extend beyond the
 * part's surface, so that what is left of its CAD faces stays exact.
 */
public final class TrimmingCages {
  /** An outline with more control points than this is hard to edit. */
  private static final int MAX_CURVE_POINTS = 190;

  /** The most control points of all cages of a solid together. */
  private static final int MAX_VERTICES = 600;

  /**
   * In cells: how far the prism of a hole runs past the part. That of a form runs twice as far, and
   * so stays clear of it.
   */
  private static final double PRISM_OVERRUN = 3;

  private final VoxelDomain domain;
  private final ContourGrid contourGrid;

  /**
   * Each set trims the part by itself. There is one for each half of a mould whose halves meet in a
   * crease.
   */
  private final List<List<Shell>> sets;

  /** A closed contour that faces outward, and what it does to the body. */
  public record Shell(Surface surface, Body.Operation operation) {}

  private TrimmingCages(VoxelDomain domain, ContourGrid contourGrid, List<List<Shell>> sets) {
    this.domain = domain;
    this.contourGrid = contourGrid;
    this.sets = sets;
  }

  /**
   * Cuts around those holes that pass a test. The smallest is the least volume of a hole, in cells.
   */
  public static TrimmingCages ofHoles(
      VoxelDomain domain, double[] material, double smallest, Predicate<Surface> isWanted) {
    ContourGrid grid = ContourGrid.of(domain);
    List<Shell> all = ContourShells.of(domain, grid, material, false, smallest);
    return new TrimmingCages(
        domain, grid, List.of(all.stream().filter(shell -> isWanted.test(shell.surface)).toList()));
  }

  /**
   * Of forms around the material and cuts around the holes, those with less surface, which need
   * fewer control points.
   *
   * @param smallest in 2D and 3D, the least volume of a hole, in cells
   */
  static TrimmingCages leanest(VoxelDomain domain, List<double[]> halves, ByDimension smallest) {
    ContourGrid grid = ContourGrid.of(domain);
    List<List<Shell>> sets = new ArrayList<>();
    double least = smallest.in(grid.dimension());
    for (double[] material : halves) {
      if (grid.dimension() == 2) {
        sets.add(ContourShells.of(domain, grid, material, false, least));
        continue;
      }
      List<List<Shell>> both =
          domain.workers().map(2, i -> ContourShells.of(domain, grid, material, i == 0, least));
      List<Shell> cuts = both.get(1);
      // Holes that are images of one another need only one cage between them.
      boolean prefersCuts =
          cuts.stream().allMatch(shell -> shell.operation == Body.Operation.CUT)
              && (area(cuts) < area(both.get(0)) || grid.symmetry().cyclic() != null);
      sets.add(prefersCuts ? cuts : both.get(0));
    }
    return new TrimmingCages(domain, grid, sets);
  }

  private static double area(List<Shell> shells) {
    return shells.stream().mapToDouble(shell -> shell.surface.measure()).sum();
  }

  public List<Shell> shells() {
    return sets.stream().flatMap(List::stream).toList();
  }

  /**
   * Fits a cage to each shell. Null if one has none that spares what is guarded.
   *
   * @param fineness 1 for the usual accuracy, and more for closer cages
   */
  @Nullable List<Shape> fit(double fineness, Runnable canceller) {
    double coarseness = 1 / fineness;
    List<Shape> shapes = fitAt(coarseness, canceller);
    for (int i = 0;
        contourGrid.dimension() == 2
            && i < 4
            && shapes != null
            && curvePoints(shapes) > MAX_CURVE_POINTS * fineness;
        i++) {
      coarseness *= Math.max(1.2, Math.sqrt(curvePoints(shapes) / MAX_CURVE_POINTS));
      shapes = requireNonNullElse(fitAt(coarseness, canceller), shapes);
    }
    LayoutSettings settings = domain.settings();
    UnaryOperator<Shape> refined =
        shape -> AnalysisLevels.forCell(shape, settings.longestEdge(), settings.leastLevel(), true);
    return shapes == null ? null : shapes.stream().map(refined).toList();
  }

  /**
   * A point and its images in other sectors are edited as one, and so are the two ends of a prism.
   */
  private double curvePoints(List<Shape> shapes) {
    return shapes.stream().mapToDouble(Shape::controlPointCount).sum()
        / (contourGrid.frame() == null ? 1 : 2)
        / sectors();
  }

  private int sectors() {
    CyclicAxis axis = contourGrid.symmetry().cyclic();
    return axis == null ? 1 : axis.count();
  }

  /** Where the symmetry takes one half of a mould to the other, only the first is fitted. */
  private @Nullable List<Shape> fitAt(double coarseness, Runnable canceller) {
    double[] drawn = domain.manufacturingFilter().drawDirection();
    List<Isometry> whole = contourGrid.symmetry().group(contourGrid.dimension());
    Predicate<Isometry> keepsHalves =
        image -> sets.size() == 1 || drawn == null || image.keeps(drawn);
    List<Isometry> flip = whole.stream().filter(keepsHalves.negate()).limit(1).toList();
    List<Shape> shapes = new ArrayList<>();
    for (List<Shell> set : flip.isEmpty() ? sets : sets.subList(0, 1)) {
      canceller.run();
      List<ShellOrbit> orbits = ShellOrbit.allOf(set, whole.stream().filter(keepsHalves).toList());
      List<Optional<Cage>> fitted =
          domain.workers().map(orbits.size(), i -> fit(orbits.get(i), set, coarseness));
      List<Cage> forms = new ArrayList<>();
      List<Cage> holes = new ArrayList<>();
      for (int i = 0; i < orbits.size(); i++) {
        if (fitted.get(i).isEmpty()) {
          return null;
        }
        for (Isometry image : orbits.get(i).placing()) {
          (orbits.get(i).shell().operation == Body.Operation.CUT ? holes : forms)
              .add(Mirroring.image(fitted.get(i).orElseThrow(), image));
        }
      }
      // Forms that only kept solids join are one boundary, since each would otherwise trim the
      // others away. An outline has one loop.
      if (forms.size() > 1 && contourGrid.dimension() == 2) {
        return null;
      }
      for (Isometry half : Stream.concat(Stream.of(whole.get(0)), flip.stream()).toList()) {
        if (!forms.isEmpty()) {
          shapes.add(
              shape(Mirroring.image(Cage.joined(forms), half), Body.Operation.INTERSECT, shapes));
        }
        holes.forEach(
            hole -> shapes.add(shape(Mirroring.image(hole, half), Body.Operation.CUT, shapes)));
      }
    }
    return shapes.stream().allMatch(domain.settings().boundaries().keepOut()::spares)
        ? shapes
        : null;
  }

  private Optional<Cage> fit(ShellOrbit orbit, List<Shell> set, double coarseness) {
    // Each shell first gets what the smallest cage takes, and then its share of the vertices.
    double least = 2 * ContourFit.MIN_VERTICES;
    double most = MAX_VERTICES * Math.sqrt(sectors());
    double vertices =
        least
            + Math.max(most / 2, most - least * set.size())
                * area(List.of(orbit.shell()))
                / area(set);
    return Optional.ofNullable(
        ContourFit.fit(
            new FitTarget(
                orbit.shell().surface,
                domain.cells().width(),
                point -> domain.slack(contourGrid.place().apply(point)),
                orbit.mirrors(),
                orbit.cyclic(contourGrid.symmetry().cyclic()),
                roofs(orbit.shell()),
                domain.workers()),
            domain.settings().scheme(),
            coarseness,
            vertices / (coarseness * coarseness)));
  }

  /** The build direction and its images, as a shell's outward normals meet them. */
  private List<double[]> roofs(Shell shell) {
    Frame frame = contourGrid.frame();
    return Stream.ofNullable(domain.manufacturingFilter().buildDirection())
        .map(up -> frame == null ? up : frame.flat(up))
        .filter(up -> Vectors.norm(up) > Math.sqrt(0.5))
        .map(up -> Vectors.times(shell.operation == Body.Operation.CUT ? 1 : -1, Vectors.unit(up)))
        .flatMap(
            up ->
                contourGrid.symmetry().group(contourGrid.dimension()).stream()
                    .map(image -> image.vector(up)))
        .toList();
  }

  private Shape shape(Cage fitted, Body.Operation operation, List<Shape> others) {
    Frame frame = contourGrid.frame();
    double overrun =
        (operation == Body.Operation.CUT ? 1 : 2) * PRISM_OVERRUN * domain.cells().width();
    Cage cage = frame == null ? fitted : prism(fitted, frame, overrun);
    BoundarySettings settings =
        BoundaryNames.fitted(BoundaryNames.unused(operation, domain.base(), others), operation);
    return SubdivisionShape.of(
        frame == null ? settings : settings.withScheme(Prisms.SCHEME),
        domain.settings().origin(),
        Multiresolution.of(domain.settings().scheme(), cage),
        ContourFit.leastLevel(contourGrid.dimension()),
        List.of());
  }

  private Cage prism(Cage profile, Frame frame, double overrun) {
    Box slab =
        frame.bounds(domain.symmetry().images(domain.start().design().surface().points(), 3));
    return Prisms.of(profile, frame, slab.min()[2] - overrun, slab.max()[2] + overrun);
  }
}
