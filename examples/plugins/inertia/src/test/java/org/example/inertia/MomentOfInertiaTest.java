package org.example.inertia;

import org.entasis.conformance.CriterionConformance;
import org.entasis.criterion.Criterion;

class MomentOfInertiaTest extends CriterionConformance {
  @Override
  protected Criterion criterion() {
    return new MomentOfInertia();
  }
}
