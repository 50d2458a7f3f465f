package org.entasis.cage.fit;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Scheme;
import org.jspecify.annotations.Nullable;

/** Finds a cage with few vertices whose limit shape follows a contour. */
public final class ContourFit {
  /** In cells. */
  private static final double CURVE_ERROR = 0.3;

  private static final double SURFACE_ERROR = 1.1;
  private static final int SURFACE_ATTEMPTS = 3;
  private static final int MOST_IRONINGS = 30;

  private final FitTarget target;
  private final Scheme scheme;

  private record Fitted(Cage cage, double error) {}

  private ContourFit(FitTarget target, Scheme scheme) {
    this.target = target;
    this.scheme = scheme;
  }

  /**
   * The cage does not cross itself at a level. Null if none such was found.
   *
   * @param coarseness 1 for the usual accuracy, and more for fewer vertices
   */
  public static @Nullable Cage fit(FitTarget target, Scheme scheme, double coarseness) {
    ContourFit fit = new ContourFit(target, scheme);
    Fitted fitted =
        target.tree().surface().dimension() == 2 ? fit.curve(coarseness) : fit.surface(coarseness);
    return fitted == null ? null : fitted.cage;
  }

  /** The level at which a fitted cage is analysed, unless its edges are still too long there. */
  public static int leastLevel(int dimension) {
    return dimension == 2 ? 3 : 2;
  }

  private @Nullable Fitted curve(double coarseness) {
    Surface contour = target.tree().surface();
    LoopSpacing spacing = new LoopSpacing(target);
    Fitted best = null;
    for (int count = 4;
        count <= Math.max(4, contour.measure() / target.cell() / 1.5);
        count += 1 + count / 10) {
      best = better(best, fitted(spacing.polygon(count)));
      if (best != null && best.error <= CURVE_ERROR * coarseness * coarseness * target.cell()) {
        break;
      }
    }
    return best;
  }

  private @Nullable Fitted surface(double coarseness) {
    Surface contour = target.tree().surface();
    // A small shell still needs some tens of faces.
    double edge = Math.min(3 * coarseness * target.cell(), Math.sqrt(contour.measure() / 30));
    Fitted best = null;
    for (int attempt = 0; attempt < (best == null ? 2 : 1) * SURFACE_ATTEMPTS; attempt++) {
      best =
          better(
              best,
              fitted(QuadMesher.of(contour, edge * Math.pow(0.9, attempt), new Random(attempt))));
      if (best != null && best.error <= SURFACE_ERROR * coarseness * target.cell()) {
        break;
      }
    }
    return best;
  }

  private static @Nullable Fitted better(@Nullable Fitted known, @Nullable Fitted other) {
    return known == null || other != null && other.error < 0.9 * known.error ? other : known;
  }

  private @Nullable Fitted fitted(Cage rough) {
    Cage cage = rough;
    for (MirrorPlane plane : target.mirrors()) {
      cage = cage == null ? null : Mirroring.halvedAndDoubled(cage, plane);
    }
    if (cage == null || scheme.objection(cage.topology()).isPresent()) {
      return null;
    }
    UnaryOperator<double[]> symmetric = Mirroring.keeper(cage, target.mirrors());
    LimitSurfaceFit fit = new LimitSurfaceFit(target, scheme, cage.topology());
    double[] points = fit.fit(symmetric.apply(cage.points()), symmetric);
    for (int i = 0; i < MOST_IRONINGS; i++) {
      double[] crossing = fit.crossing(points, leastLevel(cage.topology().dimension()));
      if (crossing == null) {
        return new Fitted(new Cage(cage.topology(), points), fit.error(points));
      }
      points = symmetric.apply(fit.ironed(points, crossing, 5 * target.cell()));
    }
    return null;
  }
}
