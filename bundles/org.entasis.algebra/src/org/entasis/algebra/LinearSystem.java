package org.entasis.algebra;

/** A symmetric positive definite matrix A and a preconditioner M ≈ A, on vectors of type V. */
public interface LinearSystem<V> {
  /** Sets the product to A x. Entries of x that are not unknowns may be overwritten. */
  void multiply(V x, V product);

  /** Sets the correction to M⁻¹ r. The residual r is zero at entries that are not unknowns. */
  void precondition(V residual, V correction);

  /** Makes the preconditioner more conservative after it proved indefinite. False if it cannot. */
  default boolean dampPreconditioner() {
    return false;
  }
}
