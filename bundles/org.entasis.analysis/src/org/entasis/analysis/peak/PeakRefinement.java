package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Workers;
import org.entasis.solver.Solver;

/**
 * Decides which hot spots get a {@link Submodel}, and how many levels deep, as {@link
 * SettledStress} describes.
 */
final class PeakRefinement {
  /** In residual tractions: how far the stress in an unresolved fillet or hole may be too low. */
  private static final double RISE_IN_BENDS = 3;

  /** A place whose residual is a smaller fraction of its stress has settled. */
  private static final double SETTLED = 0.01;

  /** Cells this many times the wanted size are near enough to it. */
  private static final double NEAR_ENOUGH = 1.3;

  /** No place below this fraction of the peak holds it, unless it is an unresolved bend. */
  private static final double FLOOR = 0.6;

  /** A place may turn out this much better than the best of those like it. */
  private static final double BENEFIT_OF_DOUBT = 1.05;

  /** Each level divides the cells by up to 3, so this reaches a radius of a hundredth of a cell. */
  private static final int MAX_DEPTH = 6;

  /** What reading the stress at a few points of faceted surface leaves uncertain. */
  private static final double MIN_ERROR = 0.01;

  /** The fraction by which a peak may be out that nothing can check. */
  private static final double UNCHECKED_ERROR = 0.2;

  private final HotSpotFinder finder;
  private final Supplier<Solver.Session> sessions;
  private final Workers workers;
  private final Budget budget;

  /** Whether only the likeliest places are refined, since another grid has had the full search. */
  private final boolean isBrief;

  /** A stress that another case has. No place is refined that could not reach it. */
  private final double beaten;

  /** By kind of place: what places have turned out to be, as fractions of their potentials. */
  private final Map<List<Long>, DoubleSummaryStatistics> outcomes = new HashMap<>();

  /**
   * How many submodels are solved at most. One of a solid takes about a second.
   *
   * @param bends on the fillets and holes of the whole body
   * @param plain elsewhere on it, where hot spots are mostly alike along one singular edge
   * @param nested within one submodel
   * @param divisions of a cell that is on no fillet or hole
   */
  private record Budget(int bends, int plain, int nested, int divisions) {
    static final Budget PLANE = new Budget(40, 8, 4, 3);
    static final Budget SOLID = new Budget(10, 4, 1, 2);
  }

  private PeakRefinement(
      HotSpotFinder finder,
      Supplier<Solver.Session> sessions,
      SolvedDesign solved,
      boolean isBrief,
      double beaten) {
    this.isBrief = isBrief;
    this.beaten = beaten;
    this.finder = finder;
    this.sessions = sessions;
    workers = solved.workers();
    budget = solved.design().dimension() == 2 ? Budget.PLANE : Budget.SOLID;
  }

  static SettledStress settle(
      SolvedDesign solved, SolvedCase loadCase, boolean isBrief, double beaten) {
    Peak onGrid = Peaks.stress(solved, loadCase).peak();
    Supplier<Solver.Session> sessions = solved.localSessions();
    if (onGrid.value() == 0
        || sessions == null
        || solved.levelSet() != null
        || !loadCase.solution().converged()) {
      return new SettledStress(onGrid, onGrid.value() == 0 ? 0 : UNCHECKED_ERROR);
    }
    Submodel whole = Submodel.whole(loadCase);
    HotSpotFinder finder = new HotSpotFinder(solved, loadCase, whole);
    double floor = FLOOR * onGrid.value();
    DoubleFunction<SettledStress> above =
        least ->
            new PeakRefinement(finder, sessions, solved, isBrief, beaten)
                .settle(whole, finder.including(onGrid, least));
    SettledStress found = above.apply(floor);
    // Beside a singular edge the grid's peak can be twice too high, and its floor with it.
    if (found.peak().value() < floor) {
      found = above.apply(FLOOR * found.peak().value());
    }
    return new SettledStress(
        new Peak(
            found.peak().value(),
            found.peak().place(),
            Math.max(found.peak().value(), onGrid.anywhere())),
        found.error());
  }

  /** The hot spots above a floor, or all of them if refinement has brought the stress below it. */
  private List<HotSpot> spotsIn(Submodel finer, double floor) {
    List<HotSpot> spots = finder.in(finer, floor);
    return spots.stream().anyMatch(spot -> spot.stress() >= floor) ? spots : finder.in(finer, 0);
  }

  private static boolean isUnresolvedBend(HotSpot spot, Submodel model) {
    return model.cellAt(spot.place()) > NEAR_ENOUGH * spot.wantedCell();
  }

  /** How high a place's stress could be. */
  private static double potential(HotSpot spot, Submodel model) {
    return isUnresolvedBend(spot, model)
        ? spot.highest() + RISE_IN_BENDS * spot.residual()
        : spot.stress() + spot.residual();
  }

  /**
   * On one level, bends whose radii are within a factor of about 1.6 are alike, and so are all
   * other places.
   */
  private static List<Long> likeness(HotSpot spot, Submodel model) {
    return List.of(
        (long) model.depth(),
        isUnresolvedBend(spot, model)
            ? Math.round(2 * Math.log(spot.radius()))
            : Integer.MAX_VALUE);
  }

  /**
   * A place's potential, as corrected by the best or the worst that has become of those like it.
   */
  private double expected(
      HotSpot spot, Submodel model, ToDoubleFunction<DoubleSummaryStatistics> which) {
    List<Long> own = likeness(spot, model);
    return potential(spot, model)
        * Stream.of(0, -1, 1)
            .flatMap(
                step -> Stream.ofNullable(outcomes.get(List.of(own.get(0), own.get(1) + step))))
            .mapToDouble(which)
            .findFirst()
            .orElse(1);
  }

  private double expected(HotSpot spot, Submodel model) {
    return expected(spot, model, DoubleSummaryStatistics::getMax);
  }

  private boolean needsRefining(HotSpot spot, Submodel model) {
    if (isUnresolvedBend(spot, model)) {
      return model.depth() < MAX_DEPTH
          && spot.residual() > SETTLED / RISE_IN_BENDS * spot.highest();
    }
    double cell = model.cellAt(spot.place());
    return model.depth() == 0
        && (Double.isInfinite(spot.radius()) || spot.wantedCell() > cell)
        && spot.residual() > SETTLED * spot.stress()
        && !finder.isAtSingularEdge(spot, cell);
  }

  private Optional<Submodel> around(HotSpot spot, Submodel model) {
    return Optional.ofNullable(
        model.around(
            spot.place(),
            isUnresolvedBend(spot, model)
                ? spot.wantedCell()
                : model.cellAt(spot.place()) / budget.divisions,
            sessions.get()));
  }

  private SettledStress settle(Submodel model, List<HotSpot> spots) {
    try (FineSolves solves = new FineSolves(spot -> around(spot, model), workers)) {
      return settle(model, spots, solves);
    }
  }

  private SettledStress settle(Submodel model, List<HotSpot> spots, FineSolves solves) {
    Comparator<HotSpot> byPromise = Comparator.comparingDouble(each -> expected(each, model));
    List<HotSpot> left = new ArrayList<>(spots);
    List<HotSpot> waiting =
        new ArrayList<>(spots.stream().filter(spot -> needsRefining(spot, model)).toList());
    SettledStress best = new SettledStress(Peak.NONE, 0);
    int bends = model.depth() == 0 && !isBrief ? budget.bends : budget.nested;
    int plain = isBrief ? budget.nested : budget.plain;
    while (!waiting.isEmpty()) {
      HotSpot spot = Collections.max(waiting, byPromise);
      double known =
          Math.max(
              Math.max(best.peak().value(), model.depth() == 0 ? beaten : 0),
              left.stream()
                  .filter(each -> !needsRefining(each, model))
                  .mapToDouble(HotSpot::stress)
                  .max()
                  .orElse(0));
      if (BENEFIT_OF_DOUBT * expected(spot, model) <= known) {
        break;
      }
      boolean isBend = isUnresolvedBend(spot, model);
      if ((isBend ? bends-- : plain--) <= 0) {
        waiting.removeIf(each -> isUnresolvedBend(each, model) == isBend);
        continue;
      }
      waiting.remove(spot);
      Box covered = model.trustedAround(spot.place());
      boolean hasBendsLeft = bends > 0;
      boolean hasPlainLeft = plain > 0;
      waiting.stream()
          .filter(each -> model.depth() == 0 && !covered.contains(each.place()))
          .filter(each -> isUnresolvedBend(each, model) ? hasBendsLeft : hasPlainLeft)
          .max(byPromise)
          .filter(next -> BENEFIT_OF_DOUBT * expected(next, model) > Math.max(known, spot.stress()))
          .ifPresent(solves::expect);
      Submodel finer = solves.around(spot).orElse(null);
      if (finer != null) {
        SettledStress found = settle(finer, spotsIn(finer, FLOOR * spot.stress()));
        outcomes
            .computeIfAbsent(likeness(spot, model), key -> new DoubleSummaryStatistics())
            .accept(found.peak().value() / potential(spot, model));
        best = best.or(found);
        left.removeIf(each -> finer.trusted().contains(each.place()));
        waiting.removeIf(each -> finer.trusted().contains(each.place()));
      }
    }
    for (HotSpot spot : left) {
      best = spot.stress() > 0 ? best.or(asItIs(spot, model)) : best;
    }
    return best;
  }

  /**
   * Beside a singular edge the grid overshoots, so a place is not taken for more than those like it
   * came to.
   */
  private SettledStress asItIs(HotSpot spot, Submodel model) {
    double expected = expected(spot, model);
    double stress = needsRefining(spot, model) ? Math.min(spot.stress(), expected) : spot.stress();
    return new SettledStress(
        new Peak(stress, spot.place(), stress),
        stress > 0
            ? Math.max(
                MIN_ERROR, expected(spot, model, DoubleSummaryStatistics::getMin) / stress - 1)
            : 0);
  }
}
