package org.entasis.analysis.adapt;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.peak.FacetBends;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.FacetSize;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The local error of one load case's largest stress. The residual traction r bounds the error of
 * the stress s beside it. A hole that the cells do not resolve has r about equal to s, and a true
 * peak of 3s, so there the stress could reach s + 3r.
 */
final class PeakError {
  /** In residuals: how far the stress may rise in a bend or a crease that is not resolved. */
  private static final double UNRESOLVED_RISE = 3;

  /** A bend is resolved from this many cells to its radius. */
  private static final double CELLS_PER_RADIUS = 2;

  /**
   * At a distance d from a singular edge, cells of size h overshoot by about this times (h/d)²,
   * which no residual shows. A corner is worse than a rim, since B-splines reach round it.
   */
  private static final double OVERSHOOT_AT_CORNERS = 1.8;

  private static final double OVERSHOOT_AT_RIMS = 0.4;

  /** Further away than this many cells, that is lost in the other errors. */
  private static final double CELLS_FROM_EDGE = 10;

  /** Beside the edge, the true stress may be only this share of the cells'. */
  private static final double LEAST_SHARE = 0.5;

  /** Facets that turn by less leave the stress smooth, however fine the cells are. */
  private static final double SMOOTH_TURN = Math.toRadians(2);

  /** In facet widths: finer cells would see the facets' corners, which the part does not have. */
  private static final double FINEST_ON_FACETS = 0.8;

  /** In new cells: how far round a mark they reach, and so the finer facets must. */
  private static final double FACET_REACH = 4;

  /** As a fraction of the diagonal: the finest cell. The stress in a crease never settles. */
  private static final double FINEST = 5e-4;

  /** A tiny fillet may have this many cells to its radius, down to a tenth of the finest. */
  private static final double MOST_PER_RADIUS = 8;

  /** A longer step in size would be a guess, and would refine too small a place. */
  private static final int MAX_LEVELS_AT_ONCE = 2;

  private final SolvedDesign solved;
  private final SingularEdges singular;
  private final double finest;
  private final Peak peak;
  private final List<Spot> spots;

  /**
   * A leaf that might hold the peak.
   *
   * @param edge the nearest point of a singular edge or a crease that disturbs it, or null
   * @param least the stress that it is sure to have
   * @param most the stress that it could turn out to have
   * @param finest the smallest cell that is of use there
   */
  private record Spot(
      LeafResidual leaf,
      LeafResidual.Point hot,
      double @Nullable [] edge,
      double least,
      double most,
      double finest) {}

  PeakError(SolvedDesign solved, SolvedCase loadCase) {
    this.solved = solved;
    singular = SingularEdges.of(solved, loadCase);
    finest = solved.problem().surface().bounds().tolerance(FINEST);
    peak = Peaks.stress(solved, loadCase).peak();
    List<LeafResidual> leaves =
        BoundaryResiduals.of(solved, loadCase).stream()
            .filter(leaf -> leaf.hottest() != null)
            .toList();
    // The peak is searched for at more points than the residual is.
    int holder =
        leaves.isEmpty()
            ? -1
            : Scalars.argMin(
                IntStream.range(0, leaves.size()),
                i ->
                    Vectors.distance(
                        requireNonNull(leaves.get(i).hottest()).place(), peak.place()));
    spots =
        solved
            .workers()
            .map(
                leaves.size(),
                i -> {
                  LeafResidual.Point hot = requireNonNull(leaves.get(i).hottest());
                  return spot(
                      leaves.get(i),
                      i == holder
                          ? new LeafResidual.Point(peak.place(), peak.value(), hot.facet())
                          : hot);
                });
  }

  private Spot spot(LeafResidual leaf, LeafResidual.Point hot) {
    double stress = hot.stress();
    double worst = stress + UNRESOLVED_RISE * leaf.residual();
    boolean isIdle = worst < 0.8 * LEAST_SHARE * peak.value();
    FacetTree.Hit crease = isIdle ? null : singular.creaseWithin(leaf.width(), hot.place());
    FacetTree.Hit edge =
        isIdle || crease != null
            ? crease
            : singular.edgeWithin(CELLS_FROM_EDGE * leaf.width(), hot.place());
    double smallest =
        crease != null
            ? finest
            : Scalars.clamp(leaf.radius() / MOST_PER_RADIUS, finest / 10, finest);
    boolean isUnresolved =
        CELLS_PER_RADIUS * leaf.width() > leaf.radius()
            || crease != null && leaf.width() > 1.5 * finest;
    double overshoot =
        edge == null || crease != null
            ? 0
            : (singular.isOnCorner(edge.point()) ? OVERSHOOT_AT_CORNERS : OVERSHOOT_AT_RIMS)
                * Math.pow(leaf.width() / edge.distance(), 2);
    return new Spot(
        leaf,
        hot,
        edge == null || crease == null && overshoot < 0.01 ? null : edge.point(),
        stress - Math.max(leaf.residual(), Math.min(overshoot, 1 - LEAST_SHARE) * stress),
        isUnresolved ? worst : stress + leaf.residual(),
        smallest);
  }

  double peak() {
    return peak.value();
  }

  /** The highest stress that any place could have. */
  double most() {
    return spots.stream().mapToDouble(Spot::most).reduce(peak.value(), Math::max);
  }

  /** The stress that some place is sure to have. */
  double least() {
    return spots.stream().mapToDouble(Spot::least).max().orElse(peak.value());
  }

  /**
   * The leaves that could hold a stress above a level, and are less sure than a tolerance.
   *
   * @param level the peak that they must rival, which may be that of another case
   */
  List<Request> requests(double level, double tolerance) {
    return spots.stream()
        .filter(spot -> spot.most > level)
        .flatMap(spot -> request(spot, spot.most / level, tolerance * level).stream())
        .toList();
  }

  /** The leaves round a point whose stress is less sure than a tolerance. */
  List<Request> requestsAt(double[] point, double tolerance) {
    // Where there is hardly any stress, its digits do not matter.
    double floor = 0.1 * peak.value();
    return spots.stream()
        .filter(
            spot ->
                spot.edge == null
                    && Vectors.distance(spot.leaf.middle(), point) < 2 * spot.leaf.width())
        .flatMap(spot -> request(spot, 1, tolerance * Math.max(floor, spot.hot.stress())).stream())
        .toList();
  }

  private Optional<Request> request(Spot spot, double urgency, double allowed) {
    LeafResidual leaf = spot.leaf;
    double excess =
        Math.max(spot.most - spot.hot.stress(), spot.hot.stress() - spot.least) / allowed;
    // The error falls with the square of the cell.
    int wanted = excess > 4 && leaf.width() > 3 * spot.finest ? MAX_LEVELS_AT_ONCE : 1;
    if (excess <= 1 || leaf.width() < 1.5 * spot.finest) {
      return Optional.empty();
    }
    double width = leaf.width() / (1 << wanted);
    FacetBends bends = FacetBends.of(solved);
    // The cells of a flat face also see the curved one that ends on it.
    FacetTree.Hit curved =
        solved
            .problem()
            .surface()
            .tree()
            .nearestWithin(
                spot.hot.place(), 2 * leaf.width(), each -> bends.turn(each) > SMOOTH_TURN);
    int facet = curved == null ? spot.hot.facet() : curved.facet();
    double facetWidth = curved == null ? 0 : bends.width(facet);
    if (width >= FINEST_ON_FACETS * facetWidth) {
      return Optional.of(new Request(urgency, marks(spot, wanted), List.of()));
    }
    if (solved.design().shapes().get(solved.analysed().body().operands()[facet]).hasTrueSurface()) {
      double smooth = facetWidth * SMOOTH_TURN / bends.turn(facet);
      return Optional.of(
          new Request(
              urgency,
              marks(spot, wanted),
              List.of(
                  new FacetSize(
                      spot.hot.place(),
                      FACET_REACH * width,
                      Math.max(FINEST_ON_FACETS * width, smooth)))));
    }
    return spot.edge != null || leaf.width() / 2 >= FINEST_ON_FACETS * facetWidth
        ? Optional.of(new Request(urgency, marks(spot, 1), List.of()))
        : Optional.empty();
  }

  private static List<RefinedGrid.Mark> marks(Spot spot, int levels) {
    return Stream.concat(Stream.of(spot.hot.place()), Stream.ofNullable(spot.edge))
        .map(point -> new RefinedGrid.Mark(point, spot.leaf.level() + levels))
        .toList();
  }

  /** Whether the peak lies in a crease that a step has made, where it has no limit. */
  boolean isInCrease() {
    return peak.value() > 0
        && singular.creaseWithin(2 * solved.problem().cells().widthAt(peak.place()), peak.place())
            != null;
  }
}
