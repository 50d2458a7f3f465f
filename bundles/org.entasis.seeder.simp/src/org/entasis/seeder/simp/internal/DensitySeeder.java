package org.entasis.seeder.simp.internal;

import java.util.List;
import java.util.function.Supplier;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.Scalars;
import org.entasis.plugin.OptionSpec;
import org.entasis.seeder.Goal;
import org.entasis.seeder.Layout;
import org.entasis.seeder.Seeder;
import org.entasis.seeder.Site;

/** Rates each cell by its density in the best layout, by SIMP. See {@link Densities}. */
public final class DensitySeeder implements Seeder {
  /** In cells. Members come out at least about this thick. */
  static final String RADIUS = "filter-radius";

  /** Twice as many gain under a percent. */
  private static final ByDimension ITERATIONS = new ByDimension(120, 60);

  /**
   * A norm's gradient turns faster than that of compliance, so the problem hardens this many times
   * more slowly.
   */
  private static final int SLOWER_WITH_LIMITS = 2;

  /** Limits get this fraction of further iterations, for their weights and the volume to settle. */
  private static final double SETTLING = 0.3;

  /** The fraction of the iterations that each intermediate resolution gets. */
  private static final double SHARE_PER_RESOLUTION = 0.08;

  /** In iterations. Looking for void costs about one, and so does solving the design itself. */
  private static final int REVIEW_PERIOD = 8;

  /** As a fraction of the volume. Where manufacturing limits add more, the layout is still grey. */
  private static final double MAX_SURPLUS = 0.3;

  /** The least density to start from, where kept material takes nearly all of the volume. */
  private static final double MIN_START = 0.01;

  @Override
  public List<OptionSpec> options() {
    return List.of(OptionSpec.number(RADIUS, 4, 1.5, 20));
  }

  @Override
  public boolean handlesStress() {
    return true;
  }

  @Override
  public double[] rate(Site site) {
    return layOut(site, Goal.STIFFEST).rates();
  }

  @Override
  public Layout layOut(Site site, Goal goal) {
    List<Resolution> resolutions = Resolution.of(site);
    int last = resolutions.size() - 1;
    Resolution finest = resolutions.get(last);
    Densities densities = first(resolutions.get(0), finest);
    ObjectiveWeights priorities = new ObjectiveWeights(finest, goal, densities.cases());
    int hardening =
        (int) ITERATIONS.in(site.problem().dimension())
            * (goal.equals(Goal.STIFFEST) ? 1 : SLOWER_WITH_LIMITS);
    int iterations = goal.limits().isEmpty() ? hardening : (int) (hardening * (1 + SETTLING));

    double surplus = 0;
    for (int i = 0, level = 0; i < iterations; i++) {
      site.progress().accept((double) i / iterations);
      Continuation schedule = new Continuation((double) i / hardening);
      int stage = (int) Math.floor((schedule.done() - Continuation.PLACED) / SHARE_PER_RESOLUTION);
      int wanted = Scalars.clamp(last + stage, 0, last);
      boolean isReview = schedule.isPlaced() && i % REVIEW_PERIOD == 0;
      Densities next =
          wanted > level || isReview ? densities.at(resolutions.get(wanted)) : densities;
      level = wanted;
      if (next != densities) {
        densities = next;
        priorities.moveTo(next.cases());
      }
      Densities shown = densities;
      Resolution present = resolutions.get(level);
      Supplier<double[]> rates = () -> finest.adopted(present, shown.rates());
      if (isReview && !present.startsSolid()) {
        double added = site.finishing().surplus().applyAsDouble(rates.get());
        surplus = Math.min(MAX_SURPLUS * priorities.volume(), added);
      }
      densities.improve(schedule, priorities, surplus);
      site.watcher().accept(rates);
      if (schedule.isSolid()
          && i % REVIEW_PERIOD == 0
          && goal.limits().stream().anyMatch(limit -> limit.quantity() != Goal.Quantity.STRESS)) {
        densities.calibrate(priorities);
      }
    }
    return new Layout(densities.rates(), priorities.volume(), densities.compliance());
  }

  private static Densities first(Resolution coarsest, Resolution finest) {
    Site site = finest.site();
    double room = finest.bodyVolume() - finest.keptVolume() + Double.MIN_NORMAL;
    double share = Scalars.clamp((site.volume() - finest.keptVolume()) / room, MIN_START, 1);
    double start = finest.startsSolid() ? 1 : share;
    MaxThicknessPrice price =
        Double.isFinite(site.finishing().thickest()) ? new MaxThicknessPrice(coarsest) : null;
    return new Densities(coarsest, coarsest.body(), coarsest.cells().of(cell -> start), price);
  }
}
