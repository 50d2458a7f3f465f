package org.entasis.immersed;

/** A solution on a previous shape, kept to warm-start the next solve. */
record InitialGuess(SplineSpace space, double[] vector) {
  double[] in(SplineSpace other) {
    return other.transferred(space, vector);
  }
}
