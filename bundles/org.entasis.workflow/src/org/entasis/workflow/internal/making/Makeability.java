package org.entasis.workflow.internal.making;

import java.util.Collection;
import java.util.function.Predicate;
import org.entasis.geometry.Workers;
import org.entasis.workflow.internal.analysis.Criterion;
import org.entasis.workflow.internal.analysis.Gradient;
import org.entasis.workflow.internal.analysis.Response;
import org.entasis.workflow.internal.shapes.Shape;

/**
 * How a design stands against a rule: its thickness, or else the percentage of surface that breaks
 * it.
 */
public record Makeability(Rule rule, Predicate<Shape> isShaped, Workers workers)
    implements Criterion {
  public Survey survey(Response response) {
    return response.derived(
        this,
        Survey.class,
        () -> Survey.of(rule, response.design(), isShaped, response.problem().grid(), workers));
  }

  @Override
  public double value(Response response) {
    return rule instanceof Rule.Thickness
        ? survey(response).thickness()
        : survey(response).shaped();
  }

  public Charges charges(Response response) {
    return new Charges(rule, response.design(), isShaped, response.problem().grid().typicalWidth());
  }

  /** What the optimiser pays, per unit of its weight. */
  @Override
  public double smooth(Response response) {
    return charges(response).value(response.design());
  }

  @Override
  public Gradient gradient(Response response, Collection<Integer> shapes) {
    return charges(response).gradient(response.design());
  }
}
