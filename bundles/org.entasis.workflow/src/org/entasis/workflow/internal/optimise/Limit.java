package org.entasis.workflow.internal.optimise;

import org.entasis.geometry.Vectors;
import org.entasis.model.study.ComplianceQuantity;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.yaml.Keys;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.Response;
import org.jspecify.annotations.Nullable;

/**
 * A constraint, with its amounts as numbers. A missing side is infinite.
 *
 * @param measure null if the quantity is the compliance
 */
public record Limit(
    Constraint constraint, String label, @Nullable Measure measure, double min, double max) {
  /** A limit counts as met within this share of it. */
  public static final double SLACK = 1e-3;

  static Limit of(Constraint constraint, Response start) {
    Quantity quantity = constraint.getQuantity();
    Measure measure =
        quantity instanceof ComplianceQuantity
            ? null
            : new Measure(
                quantity instanceof VolumeQuantity,
                quantity.getOf().equals("body") ? -1 : start.design().indexOf(quantity.getOf()),
                start.thickness());
    double initial = measure == null ? start.compliance() : measure.value(start.design());
    double min =
        constraint.getMin() == null || constraint.getMin().number() == 0
            ? Double.NEGATIVE_INFINITY
            : constraint.getMin().given(initial);
    double max =
        constraint.getMax() == null ? Double.POSITIVE_INFINITY : constraint.getMax().given(initial);
    return new Limit(
        constraint, Keys.of(quantity.eClass()) + " of " + quantity.getOf(), measure, min, max);
  }

  public double value(Response response) {
    return measure == null ? response.compliance() : measure.value(response.design());
  }

  /** The share by which a value is beyond the limit, or 0. */
  double violation(double value) {
    return value < min ? 1 - value / min : value > max ? value / max - 1 : 0;
  }

  public boolean isMetBy(double value) {
    return violation(value) <= SLACK;
  }

  /** Words such as "at least 0.785". */
  public String wanted() {
    String least = Vectors.describe(min, 6);
    String most = Vectors.describe(max, 6);
    return Double.isInfinite(min)
        ? Double.isInfinite(max) ? "any" : "at most " + most
        : Double.isInfinite(max)
            ? "at least " + least
            : min == max ? most : "from " + least + " to " + most;
  }
}
