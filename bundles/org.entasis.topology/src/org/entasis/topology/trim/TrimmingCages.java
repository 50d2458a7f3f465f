package org.entasis.topology.trim;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.subdivision.Scheme;
import org.entasis.topology.domain.VoxelDomain;
import org.jspecify.annotations.Nullable;

/**
 * Free boundaries that trim the part to a field of material. They run past the part's surface, so
 * that what is left of it stays exact.
 */
public final class TrimmingCages {
  /** An outline with more control points than this is hard to edit. */
  private static final int MOST_CURVE_POINTS = 190;

  /** A surface's cage is made coarser beyond about this many vertices. */
  private static final int USUAL_VERTICES = 1500;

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
    double[] calm = cells.blurred(field, 3);
    Surface contour =
        cells.contour(
            cells.of(cell -> field[cell] + domain.remoteness(cell) * (calm[cell] - field[cell])));
    double[] anchor =
        cells.centre(
            domain.body().stream()
                .boxed()
                .max(Comparator.comparingDouble(cell -> material[cell] + domain.fill()[cell]))
                .orElseThrow());
    List<FacetTree> around = new ArrayList<>();
    for (int[] facets :
        contour.facetCount() == 0 ? List.<int[]>of() : new Ridges(contour).shells()) {
      Surface shell = contour.subset(facets);
      boolean holdsMaterial = shell.volume() > 0 == wraps;
      FacetTree tree = new FacetTree(shell.volume() > 0 ? shell : shell.reversed());
      if (tree.encloses(anchor)) {
        around.add(tree);
      } else if (!holdsMaterial
          && Vectors.dot(cells.fill(tree.surface()), domain.fill()) >= smallest) {
        shells.add(new Shell(tree, Body.Operation.CUT));
      }
    }
    shells.sort(Comparator.comparingDouble(shell -> -shell.tree.surface().volume()));
    around.stream()
        .min(Comparator.comparingDouble(tree -> tree.surface().volume()))
        .ifPresent(
            inner -> {
              shells.removeIf(shell -> !inner.encloses(shell.tree.surface().point(0)));
              shells.add(0, new Shell(inner, Body.Operation.INTERSECT));
            });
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
    double area = shells.stream().mapToDouble(shell -> shell.tree.surface().measure()).sum();
    double coarseness =
        (d == 2
                ? 1
                : Math.min(
                    1.4,
                    Math.max(1, Math.sqrt(area / USUAL_VERTICES) / (3 * domain.cells().width()))))
            / fineness;
    List<Shape> shapes = fitAt(coarseness, canceller);
    for (int i = 0;
        d == 2
            && i < 4
            && shapes != null
            && shapes.stream().mapToInt(Shape::controlPointCount).sum() > MOST_CURVE_POINTS;
        i++) {
      coarseness *= 1.2;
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
    Scheme scheme = domain.settings().scheme();
    List<Shape> shapes = new ArrayList<>();
    for (Shell shell : shells) {
      canceller.run();
      Box bounds = shell.tree.surface().bounds();
      List<MirrorPlane> across =
          domain.mirrors().stream().filter(plane -> plane.divides(bounds)).toList();
      List<MirrorPlane> beside =
          domain.mirrors().stream().filter(plane -> !across.contains(plane)).toList();
      if (beside.stream().allMatch(plane -> plane.height(bounds.centre()) > 0)) {
        Cage cage =
            ContourFit.fit(
                new FitTarget(
                    shell.tree, domain.cells().width(), domain::slack, across, domain.workers()),
                scheme,
                coarseness);
        if (cage == null) {
          return null;
        }
        List<Cage> images = new ArrayList<>(List.of(cage));
        beside.forEach(
            plane ->
                images.addAll(images.stream().map(each -> Mirroring.image(each, plane)).toList()));
        for (Cage image : images) {
          String name = BoundaryNames.unused(shell.operation, domain.start().design(), shapes);
          shapes.add(
              Shape.of(
                  BoundaryNames.fitted(name, shell.operation, bounds.dimension()),
                  domain.settings().origin(),
                  new Multiresolution(
                      new Hierarchy(scheme, image.topology()), image.points(), List.of()),
                  ContourFit.leastLevel(bounds.dimension()),
                  List.of()));
        }
      }
    }
    return shapes.stream().allMatch(domain.settings().boundaries().keepOut()::spares)
        ? shapes
        : null;
  }
}
