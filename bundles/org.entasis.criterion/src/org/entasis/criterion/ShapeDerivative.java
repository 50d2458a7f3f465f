package org.entasis.criterion;

/**
 * Gathers a derivative in Hadamard's form. Where the surface Γ moves outward by a small distance v,
 *
 * <pre>δJ = ∫ g v dΓ + ∫ h δ(dΓ)</pre>
 *
 * <p>Here g is a rate for each unit of volume that is swept, and h for each unit of area that is
 * gained. Entasis carries both back to the control points. Γ is the body's surface, or the named
 * boundary's for a criterion of shape alone. In 2D neither integral has the thickness in it.
 */
public interface ShapeDerivative {
  /**
   * An integrand. Several threads call it at once, and it may neither keep nor change the arrays.
   */
  interface Rate {
    double at(double[] point, double[] outwardNormal);
  }

  /** Adds to g. */
  void addSwept(Rate rate);

  /** Adds to h. */
  void addGained(Rate rate);

  /** Adds a constant to g. */
  default void addSwept(double rate) {
    addSwept((point, normal) -> rate);
  }

  /** Adds a constant to h. */
  default void addGained(double rate) {
    addGained((point, normal) -> rate);
  }

  /** Multiplies all that has been added so far. */
  void scale(double factor);
}
