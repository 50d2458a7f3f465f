package org.entasis.cage.fit;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.mesh.Cage;
import org.jspecify.annotations.Nullable;

/** Finds a cage with few vertices whose limit shape follows a contour. */
public final class ContourFit {
  /** In cells. */
  private static final double CURVE_ERROR = 0.4;

  /** In cells: a shorter edge would follow the ripples of the cells. */
  private static final double SHORTEST_EDGE = 4.2;

  /** A small shell still needs some tens of faces. */
  public static final int MIN_VERTICES = 30;

  /** The mesher finds about this many vertices for each that it is asked for. */
  private static final double YIELD = 1.05;

  /** Where the irregular vertices fall is a matter of luck, so two cages are tried at once. */
  private static final int CAGES_PER_ROUND = 2;

  /** The fraction by which the vertex counts of the candidate cages differ. */
  private static final double VARIETY = 0.05;

  private static final int MAX_ROUNDS = 4;
  private static final int MAX_UNTANGLINGS = 30;

  private final FitTarget target;
  private final Scheme scheme;

  private record Fitted(Cage cage, double error) {
    int count() {
      return cage.topology().vertexCount();
    }
  }

  private ContourFit(FitTarget target, Scheme scheme) {
    this.target = target;
    this.scheme = scheme;
  }

  /**
   * The cage does not cross itself at a level. Null if none such was found.
   *
   * @param coarseness 1 for the usual accuracy, and more for fewer vertices
   * @param mostVertices that a surface's cage should have
   */
  public static @Nullable Cage fit(
      FitTarget target, Scheme scheme, double coarseness, double mostVertices) {
    ContourFit fit = new ContourFit(target, scheme);
    Fitted fitted =
        target.contour().dimension() == 2
            ? fit.curve(coarseness)
            : fit.surface(coarseness, mostVertices);
    return fitted == null ? null : fitted.cage;
  }

  /** The level at which a fitted cage is analysed, unless its edges are still too long there. */
  public static int leastLevel(int dimension) {
    return dimension == 2 ? 3 : 2;
  }

  private @Nullable Fitted curve(double coarseness) {
    LoopSpacing spacing = new LoopSpacing(target);
    double allowed = CURVE_ERROR * coarseness * coarseness * target.cell();
    double most = Math.max(4, target.contour().measure() / target.cell() / 1.5);
    Fitted best = null;
    for (int count = 4; count <= most && (best == null || best.error > allowed); ) {
      best = better(best, fitted(spacing.polygon(count)));
      // The error falls at most as the fourth power of the count, so this step skips no answer.
      count =
          Math.max(
              count + 1 + count / 10,
              best == null ? 0 : (int) (count * Math.min(2, Math.pow(best.error / allowed, 0.25))));
    }
    return best;
  }

  private @Nullable Fitted surface(double coarseness, double mostVertices) {
    Surface contour = target.contour();
    double wanted =
        Scalars.clamp(
            contour.measure() / Math.pow(SHORTEST_EDGE * coarseness * target.cell(), 2),
            MIN_VERTICES,
            mostVertices / YIELD);
    double most = Math.max(mostVertices, 2 * MIN_VERTICES);
    Surface even = QuadMesher.evened(contour, Math.sqrt(contour.measure() / wanted));
    QuadSizing sizing = new QuadSizing(even, target);
    Fitted best = null;
    for (int round = 0; round < MAX_ROUNDS && (best == null || best.count() > most); round++) {
      double asked = wanted;
      int seed = round * CAGES_PER_ROUND;
      IntFunction<Optional<Fitted>> attempt =
          i -> {
            double[] edges = sizing.edges(asked * (1 + VARIETY * (2 * i - 1)));
            return Optional.ofNullable(fitted(QuadMesher.of(even, edges, new Random(seed + i))));
          };
      List<Fitted> found =
          target.workers().map(CAGES_PER_ROUND, attempt).stream()
              .flatMap(Optional::stream)
              .toList();
      for (Fitted other : found) {
        best =
            best != null && Math.max(best.count(), other.count()) > most
                ? best.count() <= other.count() ? best : other
                : better(best, other);
      }
      wanted *= found.isEmpty() ? 1.15 : 0.97 * Math.min(1, most / found.get(0).count());
    }
    return best;
  }

  private static @Nullable Fitted better(@Nullable Fitted known, @Nullable Fitted other) {
    return known == null || other != null && other.error < known.error ? other : known;
  }

  private @Nullable Fitted fitted(Cage rough) {
    Cage smooth = Mirroring.symmetric(rough, target);
    if (smooth == null || scheme.objection(smooth.topology()).isPresent()) {
      return null;
    }
    Cage cage =
        smooth.topology().dimension() == 2 ? SelfSupportingRoofs.pointed(smooth, target) : smooth;
    UnaryOperator<double[]> symmetric = Mirroring.keeper(cage, target);
    LimitSurfaceFit fit = new LimitSurfaceFit(target, scheme, cage.topology());
    double[] points = fit.fit(symmetric.apply(cage.points()), symmetric);
    for (int i = 0; i < MAX_UNTANGLINGS; i++) {
      double[] crossing = fit.crossing(points, leastLevel(cage.topology().dimension()));
      if (crossing == null) {
        return new Fitted(new Cage(cage.topology(), points), fit.error(points));
      }
      points = symmetric.apply(fit.untangled(points, crossing, 5 * target.cell()));
    }
    return null;
  }
}
