package org.entasis.optimiser.mma.internal;

import org.entasis.optimiser.Multipliers;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;

/**
 * Svanberg's method of moving asymptotes, in its globally convergent form of 2002. A trial that
 * lowers the merit is taken even if the model was not conservative, because each trial is a solve.
 */
public final class MovingAsymptotes implements Optimiser {
  private static final int MOST_TRIALS = 6;

  @Override
  public void minimise(Search search) {
    double[] scales = search.start().sensitivities();
    Sample current = search.start().scaled(scales);
    Approximation model = new Approximation(current, search.lower(), search.upper());
    Sample unscaled = search.start();
    int failures = 0;
    while (failures < MOST_TRIALS) {
      double[] weights =
          Multipliers.solve(current.values(), trial -> model.valuesAt(model.minimiser(trial)));
      double[] point = model.minimiser(weights);
      if (model.isNegligible(point)) {
        return;
      }
      Sample found = search.evaluate(point);
      if (found == null) {
        model.shorten(point);
        failures++;
        continue;
      }
      Sample trial = found.scaled(scales);
      model.stiffen(trial);
      if (unscaled.isOverrunBy(found)
          || Multipliers.merit(weights, trial.values())
              >= Multipliers.merit(weights, current.values())) {
        model.shorten(point);
        failures++;
      } else if (search.accept(found)) {
        model.moveTo(trial);
        current = trial;
        unscaled = found;
        failures = 0;
      } else {
        return;
      }
    }
  }
}
