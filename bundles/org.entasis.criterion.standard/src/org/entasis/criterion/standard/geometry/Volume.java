package org.entasis.criterion.standard.geometry;

import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;

/**
 * The volume V that a surface encloses. For a normal velocity v, the shape derivative is δV = ∫ v
 * dΓ.
 */
public final class Volume implements Criterion {
  @Override
  public Basis basis() {
    return Basis.SHAPE;
  }

  @Override
  public double value(State state) {
    return state.thickness() * state.surface().volume();
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    derivative.addSwept(state.thickness());
  }
}
