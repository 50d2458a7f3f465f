package org.entasis.analysis.adapt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.entasis.analysis.peak.FacetBends;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.FacetSize;
import org.entasis.cage.design.Shape;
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

  /** In residuals: the error of a stress on cells that resolve the surface. */
  private static final double RESOLVED_ERROR = Double.parseDouble(System.getProperty("kappa", "1"));

  /** A bend is resolved from this many cells to its radius. */
  private static final double CELLS_PER_RADIUS = 2;

  /** A singular edge disturbs the stress less than a percent from this many cells away. */
  private static final double CELLS_FROM_EDGE = 3;

  /** Facets that turn by less leave the stress smooth, however fine the cells are. */
  private static final double SMOOTH_TURN = Math.toRadians(2);

  /** In facet widths: finer cells would see the facets' corners, which the part does not have. */
  private static final double FINEST_ON_FACETS = 0.8;

  /** As a fraction of the diagonal: the finest cell. The stress in a crease never settles. */
  private static final double FINEST = 5e-4;

  /** A tiny fillet may have this many cells to its radius, down to a tenth of that. */
  private static final double MOST_PER_RADIUS = 8;

  private final SolvedDesign solved;
  private final SingularEdges singular;
  private final List<LeafResidual> leaves;
  private final Peak peak;
  private final double finest;

  /** The stress that some place is sure to have. */
  private final double least;

  PeakError(SolvedDesign solved, SolvedCase loadCase) {
    this.solved = solved;
    singular = SingularEdges.of(solved, loadCase);
    finest = solved.problem().surface().bounds().tolerance(FINEST);
    peak = Peaks.stress(solved, loadCase).peak();
    leaves =
        BoundaryResiduals.of(solved, loadCase).stream()
            .filter(leaf -> leaf.hottest() != null)
            .toList();
    // The peak is searched for at more points than the residual is.
    double unsampled =
        peak.value() - leaves.stream().mapToDouble(PeakError::stress).max().orElse(0);
    least =
        unsampled
            + leaves.stream()
                .mapToDouble(leaf -> stress(leaf) - RESOLVED_ERROR * leaf.residual())
                .max()
                .orElse(0);
  }

  private static double stress(LeafResidual leaf) {
    return requireNonNull(leaf.hottest()).stress();
  }

  double peak() {
    return peak.value();
  }

  private FacetTree.@Nullable Hit creaseIn(LeafResidual leaf) {
    return singular.creaseWithin(leaf.width(), requireNonNull(leaf.hottest()).place());
  }

  /** The highest stress that a leaf could turn out to have. */
  private double potential(LeafResidual leaf, double floor) {
    double worst = stress(leaf) + UNRESOLVED_RISE * leaf.residual();
    return worst < floor
            || leaf.width() * CELLS_PER_RADIUS > leaf.radius()
            || creaseIn(leaf) != null && !isFinest(leaf)
        ? worst
        : stress(leaf) + RESOLVED_ERROR * leaf.residual();
  }

  private boolean isFinest(LeafResidual leaf) {
    return leaf.width() < 1.5 * finestIn(leaf);
  }

  private double finestIn(LeafResidual leaf) {
    return creaseIn(leaf) != null
        ? finest
        : Scalars.clamp(leaf.radius() / MOST_PER_RADIUS, finest / 10, finest);
  }

  /** The highest stress that any place could have. */
  double most() {
    return leaves.stream()
        .mapToDouble(leaf -> potential(leaf, peak.value()))
        .reduce(peak.value(), Math::max);
  }

  double least() {
    return least;
  }

  /**
   * The leaves that could hold a stress above a level, and are less sure than a tolerance.
   *
   * @param level the peak that they must rival, which may be that of another case
   */
  List<Request> requests(double level, double tolerance) {
    List<Request> requests = new ArrayList<>();
    for (LeafResidual leaf : leaves) {
      double potential = potential(leaf, level);
      if (potential > level) {
        request(leaf, potential / level, (potential - stress(leaf)) / (tolerance * level))
            .ifPresent(requests::add);
      }
    }
    return requests;
  }

  /** The leaves round a point whose stress is less sure than a tolerance. */
  List<Request> requestsAt(double[] point, double tolerance) {
    // Where there is hardly any stress, its digits do not matter.
    double floor = 0.1 * peak.value();
    return leaves.stream()
        .filter(leaf -> Vectors.distance(leaf.middle(), point) < 2 * leaf.width())
        .flatMap(
            leaf ->
                request(leaf, 1, leaf.residual() / (tolerance * Math.max(floor, stress(leaf))))
                    .stream())
        .toList();
  }

  /** The excess is the leaf's error as a multiple of what is allowed. */
  private Optional<Request> request(LeafResidual leaf, double urgency, double excess) {
    LeafResidual.Point hot = requireNonNull(leaf.hottest());
    FacetTree.Hit crease = creaseIn(leaf);
    if (excess <= 1 || isFinest(leaf)) {
      return Optional.empty();
    }
    // The error falls with the square of the cell, and a step of more than two levels would guess.
    int levels =
        excess > 6 && leaf.width() > 3 * finestIn(leaf) && urgency > 1.2
            ? Integer.getInteger("jump", 2)
            : 1;
    double width = leaf.width() / (1 << levels);
    List<RefinedGrid.Mark> marks =
        new ArrayList<>(List.of(new RefinedGrid.Mark(hot.place(), leaf.level() + levels)));
    FacetTree.Hit edge =
        crease != null ? crease : singular.edgeWithin(CELLS_FROM_EDGE * leaf.width(), hot.place());
    if (edge != null) {
      marks.add(new RefinedGrid.Mark(edge.point(), leaf.level() + levels));
    }
    FacetBends bends = FacetBends.of(solved);
    double facetWidth = bends.turn(hot.facet()) > SMOOTH_TURN ? bends.width(hot.facet()) : 0;
    if (width >= FINEST_ON_FACETS * facetWidth) {
      return Optional.of(new Request(urgency, marks, List.of()));
    }
    Shape shape = solved.design().shapes().get(solved.analysed().body().operands()[hot.facet()]);
    if (shape.hasTrueSurface()) {
      double smooth = facetWidth * SMOOTH_TURN / bends.turn(hot.facet());
      return Optional.of(
          new Request(
              urgency,
              marks,
              List.of(new FacetSize(hot.place(), 2 * leaf.width(), Math.max(width / 2, smooth)))));
    }
    return edge != null || leaf.width() / 2 >= FINEST_ON_FACETS * facetWidth
        ? Optional.of(
            new Request(
                urgency,
                marks.stream()
                    .map(mark -> new RefinedGrid.Mark(mark.point(), leaf.level() + 1))
                    .toList(),
                List.of()))
        : Optional.empty();
  }

  /** Whether the peak lies in a crease that a step has made, where it has no limit. */
  boolean isInCrease() {
    return peak.value() > 0
        && singular.creaseWithin(2 * solved.problem().cells().widthAt(peak.place()), peak.place())
            != null;
  }
}
