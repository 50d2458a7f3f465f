package org.entasis.immersed.algebra;

/**
 * A positive definite matrix and an approximate inverse. Forces are zero except at the unknowns.
 * The other entries of a displacement mean nothing, and may be overwritten.
 */
public interface LinearSystem {
  void multiply(double[] displacement, double[] force);

  void precondition(double[] force, double[] displacement);

  /** Asks for a safer preconditioner after this one proved indefinite. False if there is none. */
  default boolean retreat() {
    return false;
  }
}
