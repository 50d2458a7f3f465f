package org.entasis.topology.trim;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.BoundaryNames;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.cage.design.Shape;
import org.entasis.cage.fit.ContourFit;
import org.entasis.cage.fit.FitTarget;
import org.entasis.cage.fit.Mirroring;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.topology.domain.VoxelDomain;
import org.jspecify.annotations.Nullable;

/**
 * Free boundaries that trim the part to a field of material. They run past the part's surface, so
 * that what is left of it stays exact.
 */
public final class TrimmingCages {
  /** An outline with more control points than this is hard to edit. */
  private static final int MOST_CURVE_POINTS = 190;

  /** The same for all cages of a solid together. */
  private static final int MOST_VERTICES = 600;

  /**
   * Passes of blur on the contour outside the body, where any detail would only cost control
   * points.
   */
  private static final int CALMING = 8;

  /** As a share of the material: forms that hold less cannot be the body. */
  private static final double SPECK = 0.1;

  private final VoxelDomain domain;
  private final List<Shell> shells = new ArrayList<>();

  /** A closed contour that faces outward, and what it does to the body. */
  public record Shell(FacetTree tree, Body.Operation operation) {}

  /**
   * @param wraps whether to draw around the material, and not around each hole
   * @param smallest the least volume of a hole, in cells
   */
  public TrimmingCages(VoxelDomain domain, double[] material, boolean wraps, double smallest) {
    this.domain = domain;
    CellFields cells = domain.cells();
    double[] envelope = cells.blurred(domain.envelope(), 1);
    // The product rounds the edges where the contour turns back outside the body.
    double[] field =
        cells.of(
            cell ->
                (wraps ? material[cell] : 1 - material[cell])
                    * (domain.body().get(cell) ? 1 : envelope[cell]));
    double[] calm = cells.blurred(field, CALMING);
    Surface contour =
        cells.contour(
            cells.of(cell -> field[cell] + domain.remoteness(cell) * (calm[cell] - field[cell])));
    List<FacetTree> forms = new ArrayList<>();
    List<FacetTree> holes = new ArrayList<>();
    for (int[] facets :
        contour.facetCount() == 0 ? List.<int[]>of() : new Ridges(contour).shells()) {
      Surface shell = contour.subset(facets);
      FacetTree tree = new FacetTree(shell.volume() > 0 ? shell : shell.reversed());
      boolean holdsMaterial = shell.volume() > 0 == wraps;
      double[] within = cells.fill(tree.surface());
      if (domain.body().stream().mapToDouble(cell -> within[cell] * domain.fill()[cell]).sum()
          >= (holdsMaterial ? 1 : smallest)) {
        (holdsMaterial ? forms : holes).add(tree);
      }
    }
    // Where the holes are drawn, a form that is not most of the material is a speck that kept
    // solids have cut off.
    double left =
        domain.body().stream().mapToDouble(cell -> material[cell] * domain.fill()[cell]).sum()
            * cells.cellVolume();
    if (!wraps
        && forms.stream().mapToDouble(form -> form.surface().volume()).sum() < SPECK * left) {
      forms.clear();
    }
    // A form within a hole makes that hole needless, and with it all that lies outside the forms.
    holes.removeIf(
        hole ->
            !forms.isEmpty()
                && forms.stream().noneMatch(form -> form.encloses(hole.surface().point(0))));
    holes.sort(Comparator.comparingDouble(hole -> -hole.surface().volume()));
    forms.forEach(form -> shells.add(new Shell(form, Body.Operation.INTERSECT)));
    holes.forEach(hole -> shells.add(new Shell(hole, Body.Operation.CUT)));
  }

  /**
   * Of forms around the material and cuts around the holes, those with less surface, which need
   * fewer control points.
   */
  static TrimmingCages leanest(VoxelDomain domain, double[] material, double smallest) {
    if (domain.cells().grid().dimension() == 2) {
      return new TrimmingCages(domain, material, false, smallest);
    }
    List<TrimmingCages> both =
        domain.workers().map(2, i -> new TrimmingCages(domain, material, i == 0, smallest));
    TrimmingCages cuts = both.get(1);
    return cuts.shells.stream().allMatch(shell -> shell.operation == Body.Operation.CUT)
            && cuts.area() < both.get(0).area()
        ? cuts
        : both.get(0);
  }

  private double area() {
    return shells.stream().mapToDouble(shell -> shell.tree.surface().measure()).sum();
  }

  public List<Shell> shells() {
    return shells;
  }

  /**
   * Fits a cage to each shell. Null if one has none that spares what is guarded.
   *
   * @param fineness 1 for the usual accuracy, and more for closer cages
   */
  @Nullable List<Shape> fit(double fineness, Runnable canceller) {
    int d = domain.cells().grid().dimension();
    double coarseness = 1 / fineness;
    List<Shape> shapes = fitAt(coarseness, canceller);
    for (int i = 0;
        d == 2
            && i < 4
            && shapes != null
            && shapes.stream().mapToInt(Shape::controlPointCount).sum()
                > MOST_CURVE_POINTS * fineness;
        i++) {
      coarseness *=
          Math.max(
              1.2,
              Math.sqrt(
                  shapes.stream().mapToInt(Shape::controlPointCount).sum()
                      / (double) MOST_CURVE_POINTS));
      shapes = requireNonNullElse(fitAt(coarseness, canceller), shapes);
    }
    return shapes == null
        ? null
        : shapes.stream()
            .map(
                shape ->
                    AnalysisLevels.forCell(
                        shape,
                        domain.settings().longestEdge(),
                        domain.settings().leastLevel(),
                        true))
            .toList();
  }

  private @Nullable List<Shape> fitAt(double coarseness, Runnable canceller) {
    canceller.run();
    List<Optional<List<Cage>>> fitted =
        domain.workers().map(shells.size(), i -> fit(shells.get(i), coarseness));
    List<Cage> forms = new ArrayList<>();
    List<Cage> holes = new ArrayList<>();
    for (int i = 0; i < shells.size(); i++) {
      if (fitted.get(i).isEmpty()) {
        return null;
      }
      (shells.get(i).operation == Body.Operation.CUT ? holes : forms)
          .addAll(fitted.get(i).orElseThrow());
    }
    // Forms that only kept solids join are one boundary, since each would otherwise trim the others
    // away. An outline has one loop.
    if (forms.size() > 1 && domain.cells().grid().dimension() == 2) {
      return null;
    }
    List<Shape> shapes = new ArrayList<>();
    if (!forms.isEmpty()) {
      shapes.add(shape(Cage.joined(forms), Body.Operation.INTERSECT, shapes));
    }
    holes.forEach(hole -> shapes.add(shape(hole, Body.Operation.CUT, shapes)));
    return shapes.stream().allMatch(domain.settings().boundaries().keepOut()::spares)
        ? shapes
        : null;
  }

  /**
   * A shell's cage and its mirror images. A shell that is the image of another has none of its own.
   */
  private Optional<List<Cage>> fit(Shell shell, double coarseness) {
    Box bounds = shell.tree.surface().bounds();
    List<MirrorPlane> across =
        domain.mirrors().stream().filter(plane -> plane.divides(bounds)).toList();
    List<MirrorPlane> beside =
        domain.mirrors().stream().filter(plane -> !across.contains(plane)).toList();
    if (!beside.stream().allMatch(plane -> plane.height(bounds.centre()) > 0)) {
      return Optional.of(List.of());
    }
    return Optional.ofNullable(
            ContourFit.fit(
                new FitTarget(
                    shell.tree, domain.cells().width(), domain::slack, across, domain.workers()),
                domain.settings().scheme(),
                coarseness,
                vertices(shell) / (coarseness * coarseness)))
        .map(
            cage -> {
              List<Cage> images = new ArrayList<>(List.of(cage));
              beside.forEach(
                  plane ->
                      images.addAll(
                          images.stream().map(each -> Mirroring.image(each, plane)).toList()));
              return images;
            });
  }

  /** A shell's share of the vertices. Each first gets what the smallest cage takes. */
  private double vertices(Shell shell) {
    double least = 2 * ContourFit.FEWEST_VERTICES;
    return least
        + Math.max(MOST_VERTICES / 2.0, MOST_VERTICES - least * shells.size())
            * shell.tree.surface().measure()
            / area();
  }

  private Shape shape(Cage cage, Body.Operation operation, List<Shape> others) {
    int d = cage.topology().dimension();
    return Shape.of(
        BoundaryNames.fitted(BoundaryNames.unused(operation, domain.base(), others), operation, d),
        domain.settings().origin(),
        new Multiresolution(
            new Hierarchy(domain.settings().scheme(), cage.topology()), cage.points(), List.of()),
        ContourFit.leastLevel(d),
        List.of());
  }
}
