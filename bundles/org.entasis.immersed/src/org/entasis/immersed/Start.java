package org.entasis.immersed;

/** A solution on an earlier body, from which the next solve may start. */
record Start(SplineSpace space, double[] vector) {
  double[] in(SplineSpace other) {
    return other.adopted(space, vector);
  }
}
