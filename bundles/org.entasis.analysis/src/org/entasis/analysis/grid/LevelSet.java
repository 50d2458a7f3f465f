package org.entasis.analysis.grid;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Box;
import org.entasis.geometry.Contour;
import org.entasis.geometry.DistanceField;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.io.Origin;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/**
 * The body replaced by the zero contour of its signed distance φ on the grid, as in Bandara, Rüberg
 * and Cirak (2016). On the edge from an inner node a to an outer node b, the contour is at
 *
 * <pre>x = a + (b − a) · |φ(a)| / (|φ(a)| + φ(b))</pre>
 *
 * <p>and {@link #pullBack} is the derivative of that.
 */
public final class LevelSet {

  /** As a fraction of its diagonal: a patch that is thinner than this along an axis is flat. */
  private static final double FLAT = 1e-9;

  /** In cells: a patch is as near as the rest of the body if only rounding parts them. */
  private static final double TIE = 1e-6;

  private final FacetTree body;
  private final DistanceField field;
  private final Contour contour;
  private final Origin origin;

  public LevelSet(Origin origin, Surface surface, GridLattice lattice, Workers workers) {
    this.origin = origin;
    body = surface.tree();
    field = new DistanceField(body, lattice.cover(surface.bounds(), 1), workers);
    contour = new Contour(field);
    if (!(contour.surface().volume() > 0)) {
      throw tooCoarse("the body");
    }
  }

  Surface surface() {
    return contour.surface();
  }

  /** Moves the supports and loads onto the contour. Each traction keeps its total. */
  public List<Problem> replace(List<Problem> exact, GridLattice lattice) {
    RefinedGrid grid = new RefinedGrid(lattice.cover(surface().bounds(), 0));
    Map<List<Restraint>, List<Restraint>> shared = new IdentityHashMap<>();
    return exact.stream()
        .map(
            each ->
                replace(
                    each,
                    shared.computeIfAbsent(
                        each.restraints(),
                        given ->
                            given.stream()
                                .map(restraint -> restraint.on(inherit(restraint.surface())))
                                .toList()),
                    grid))
        .toList();
  }

  private Problem replace(Problem exact, List<Restraint> restraints, RefinedGrid grid) {
    return new Problem(
        surface(),
        exact.material(),
        restraints,
        exact.loads().stream().map(this::inherit).toList(),
        exact.bodyForce(),
        grid,
        exact.degree(),
        exact.bodyForceSlope(),
        exact.masses().stream()
            .map(
                mass ->
                    new CarriedMass(
                        inherit(mass.surface()),
                        mass.volume(),
                        mass.unitForces().stream().map(this::inherit).toList()))
            .toList(),
        exact.hasInertiaRelief());
  }

  private SurfaceLoad inherit(SurfaceLoad load) {
    Surface patch = inherit(load.surface());
    double ratio = load.surface().measure() / patch.measure();
    UnaryOperator<double[]> varying = load.varying();
    return new SurfaceLoad(
        patch,
        Vectors.times(ratio, load.traction()),
        load.pressure(),
        varying == null ? null : point -> Vectors.times(ratio, varying.apply(point)));
  }

  /** The part of the contour whose nearest point of the body is in a patch. */
  public Surface inherit(Surface patch) {
    double cell = field.grid().largestWidth();
    Box bounds = patch.bounds();
    Box window = bounds.grown(cell);
    // A flat patch keeps its rim exactly. It may only shift across its plane.
    boolean isFlat =
        IntStream.range(0, bounds.dimension())
            .anyMatch(a -> bounds.extent(a) <= bounds.tolerance(FLAT));
    for (int a = 0; a < bounds.dimension() && isFlat; a++) {
      if (bounds.extent(a) > bounds.tolerance(FLAT)) {
        window.min()[a] = bounds.min()[a];
        window.max()[a] = bounds.max()[a];
      }
    }
    Surface near = Patch.inside(surface(), window).surface();
    FacetTree tree = patch.tree();
    int[] kept =
        IntStream.range(0, near.facetCount())
            .filter(
                f ->
                    tree.nearestWithin(
                            near.centroid(f),
                            body.nearest(near.centroid(f)).distance() + TIE * cell)
                        != null)
            .toArray();
    if (kept.length == 0) {
      throw tooCoarse("the support or load around " + Vectors.describe(bounds.centre()));
    }
    return near.subset(kept);
  }

  private BadInput tooCoarse(String what) {
    return origin.fault(
        "boundary",
        "the level set on this grid misses " + what + ". Use smaller cells, or 'boundary: exact'.");
  }

  /** The chain rule from a derivative by a contour vertex to the normal motion of the body. */
  public void pullBack(int vertex, double[] derivative, Gradient.Push push) {
    Contour.Crossing crossing = contour.crossing(vertex);
    double[] inner = field.grid().node(crossing.inner());
    if (crossing.inner() == crossing.outer()) {
      FacetTree.Hit hit = body.nearest(inner);
      push.accept(hit.facet(), hit.point(), derivative);
      return;
    }
    double[] outer = field.grid().node(crossing.outer());
    double depth = -field.at(crossing.inner());
    double height = field.at(crossing.outer());
    double rate =
        Vectors.dot(derivative, Vectors.minus(outer, inner)) / Math.pow(depth + height, 2);
    FacetTree.Hit below = body.nearest(inner);
    FacetTree.Hit above = body.nearest(outer);
    push.accept(
        below.facet(),
        below.point(),
        Vectors.times(rate * height, Vectors.direction(inner, below.point())));
    push.accept(
        above.facet(),
        above.point(),
        Vectors.times(rate * depth, Vectors.direction(above.point(), outer)));
  }
}
