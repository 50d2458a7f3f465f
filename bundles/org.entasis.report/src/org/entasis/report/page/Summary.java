package org.entasis.report.page;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.peak.SingularPlace;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.report.RunRecord;
import org.entasis.report.html.Table;
import org.entasis.shape.check.Accuracy;

/** The table at the top of the report, and the list of stress singularities. */
record Summary(RunRecord run) {
  /** How many singularities the report lists. The result file has them all. */
  private static final int MAX_SINGULARITIES = 8;

  /** A singularity is pointed out if its stress on the grid exceeds this fraction of the peak. */
  private static final double NOTABLE_STRESS = 0.5;

  private static String percent(double fraction) {
    return Vectors.describe(100 * fraction, fraction < 0.01 ? 1 : 2) + "%";
  }

  Table table() {
    Figures figures = run.figures();
    Table table = Table.of("At a glance", "");
    if (run.mass().isEmpty()) {
      table.add(
          "Volume",
          run.describe(figures.volume(), Dimension.VOLUME) + ". Give a 'density' for the mass.");
    } else {
      table.add("Mass", run.units().describeMass(run.mass().getAsDouble()));
    }
    if (figures.maxStress() > 0) {
      String place = run.describe(figures.stress().place(), Dimension.LENGTH);
      table.add(
          "Largest stress",
          run.describe(figures.maxStress(), 4, Dimension.STRESS) + ", at " + place);
    }
    if (run.study().getBuckling() != null) {
      double factor = run.stability().factor();
      table.add(
          "Buckling factor",
          Double.isInfinite(factor)
              ? "None: too little is compressed."
              : Vectors.describe(factor, 4));
    }
    table.add("How far to trust it", errorEstimate());
    table.add("What to look at", advice());
    return table;
  }

  private String errorEstimate() {
    Accuracy accuracy = run.accuracy();
    if (accuracy == null) {
      return "The error was not estimated.";
    }
    String stress = ", and the largest stress within about " + percent(accuracy.error().stress());
    return "Compliance within about "
        + percent(accuracy.error().compliance())
        + (run.figures().maxStress() > 0 ? stress : "")
        + ".";
  }

  private String advice() {
    List<String> items = new ArrayList<>();
    int messages = run.shortfalls().size() + run.warnings().size();
    if (messages > 0) {
      items.add(messages == 1 ? "The message below." : "The " + messages + " messages below.");
    }
    SingularPlace worst = run.singular().stream().findFirst().orElse(null);
    if (worst != null && worst.stress() > NOTABLE_STRESS * run.figures().maxStress()) {
      String place =
          worst.cause().description() + " near " + run.describe(worst.at(), Dimension.LENGTH);
      items.add("The stress is unbounded at " + place + ", which is left out.");
      items.add(worst.cause().cure());
    }
    return items.isEmpty() ? "Nothing stands out." : String.join(" ", items);
  }

  /** The places that are left out of the largest stress. */
  Table singularities() {
    Table table = Table.of("Left out", "Cause", "Cure");
    for (SingularPlace place : run.singular().stream().limit(MAX_SINGULARITIES).toList()) {
      table.add(
          run.describe(place.at(), Dimension.LENGTH),
          place.cause().description(),
          place.cause().cure());
    }
    return table;
  }

  String singularityNote() {
    int count = run.singular().size();
    StressMargin margin = run.analyser().stressMargin();
    return "The exact stress is unbounded at "
        + (count == 1 ? "one place" : count + " places")
        + ". A margin of "
        + run.describe(margin.atRims(), 3, Dimension.LENGTH)
        + (margin.atCorners() == margin.atRims()
            ? ""
            : " at rims, and "
                + run.describe(margin.atCorners(), 3, Dimension.LENGTH)
                + " at corners,")
        + " is left out there, and shown grey."
        + (margin.isGiven() ? "" : " Fillets and small holes within it still count.")
        + (count > MAX_SINGULARITIES ? " These are the most stressed." : "");
  }
}
